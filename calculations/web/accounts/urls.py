from django.urls import path

from . import account, signing

urlpatterns = [
    path("sign-in/", signing.sign_in, name="sign-in"),
    path("sign-up/", signing.sign_up, name="sign-up"),
    path("sign-out/", signing.sign_out, name="sign-out"),
    path("account/", account.account, name="account"),
    path("account/password/", signing.password, name="password"),
    path("account/tokens/<int:pk>/revoke/", account.revoke_token, name="revoke-token"),
]
