"""What people write in headers and cells, in English, Russian and Ukrainian."""

import re
from functools import cache


def _names(text: str) -> tuple[str, ...]:
    return tuple(name.strip() for name in text.split(","))


_HEADERS = {
    "name": """element, component, equipment, item, branch, section, designation, title,
        имя, название, наименование, элемент, элементы, оборудование, обозначение, ветвь, участок,
        агрегат, вариант, назва, найменування, ім'я, елемент, елементи, обладнання, позначення,
        вітка, гілка, ділянка, варіант""",
    "p": "reliability, ВБР, вероятность работы, надёжность, ЙБР, ймовірність роботи, надійність",
    "q": """failure probability, unreliability, unavailability, forced outage rate, FOR,
        вероятность отказа, вероятность простоя, аварийность, ймовірність відмови,
        імовірність відмови, ймовірність простою""",
    "omega": """ω, w, ω0, w0, failure frequency, омега, параметр потока отказов, поток отказов,
        частота отказов, параметр потоку відмов, потік відмов, частота відмов""",
    "quantity": """length, count, qty, длина, протяжённость, количество, кол-во, довжина,
        протяжність, кількість""",
    "restore_time": """restoration time, repair time, MTTR, r, Tr, Тв, время восстановления,
        продолжительность восстановления, длительность восстановления, время ремонта, Твос, Твосст,
        час відновлення, тривалість відновлення, час ремонту""",
    "planned_omega": """planned frequency, maintenance frequency, wп, ωпл, wпл,
        частота плановых отключений, частота преднамеренных отключений,
        частота планових відключень""",
    "planned_time": """planned outage time, maintenance time, Тпл, время планового отключения,
        время плановых отключений, время преднамеренного отключения, час планового відключення""",
    "from": "start, from bus, от, из, начало, начальный узел, від, з, початок, початковий вузол",
    "to": "end, to bus, до, к, в, конец, конечный узел, кінець, кінцевий вузол",
    "start": "from, begin, interval start, от, с, начало, начало интервала, від, з, початок",
    "end": "to, interval end, до, по, конец, конец интервала, кінець",
    "interval": """intervals, time interval, range, Δti, интервал, интервалы, интервал времени,
        інтервал, інтервали, інтервал часу""",
    "failed": """failures, number of failures, n, ni, Δn, n(Δt), отказы, отказов, отказало,
        число отказов, количество отказов, число отказавших, відмови, відмов, відмовило,
        кількість відмов, число відмов""",
    "failures": """failure time, failure times, time to failure, отказы, время отказа,
        наработка до отказа, відмови, час відмови, напрацювання до відмови""",
    "suspensions": "suspension times, приостановки, призупинення",
    "uptimes": "uptime, time between failures, наработка, время работы, напрацювання, час роботи",
    "status": """state, event, outcome, failed, failure, статус, состояние, событие, исход, отказ,
        стан, подія, відмова""",
    "censored": "suspended, censoring, цензурировано, цензурирование, цензуровано, цензурування",
    "count": "quantity, qty, количество, кол-во, кількість",
    "capacity": "power, rating, мощность, потужність",
    "loads": "load, demand, power, нагрузка, мощность, навантаження, потужність",
    "peak_load": "Pmax, максимальная нагрузка, максимальне навантаження",
    "peak_hours": "Tmax, Тм, число часов использования максимума",
    "unit_damage": "удельный ущерб, питомий збиток",
    "average_load": "load, нагрузка, навантаження",
    "customers": "consumers, потребители, число потребителей, споживачі, кількість споживачів",
    "node": "bus, load point, узел, вузол",
    "switch_time": "switching time, время переключения, час перемикання",
    "protection": "защита, захист",
    "disconnector": "разъединитель, роз'єднувач",
    "time": "t, время, час",
    "f": "f(t), density, плотность, щільність",
    "lambda": "λ, hazard, hazard rate",
    "per": "unit, unit of measure, ед. изм., единица, единица измерения, од. виміру, одиниця",
}
HEADERS = {key: _names(names) for key, names in _HEADERS.items()}
HEADERS["failure_times"] = HEADERS["failures"]
HEADERS["restore_times"] = (*HEADERS["restore_time"], "restore time", "outage duration")

ROW_NUMBERS = _names("№, № п/п, п/п, № з/п, #, no, nr, id, i, index, number, номер")
LOOSE_HEADERS = {
    "name": (*ROW_NUMBERS, *_names("type, unit, line, node, bus, тип, линия, узел, лінія, вузол")),
    "omega": _names("λ, lambda, failure rate, интенсивность отказов, інтенсивність відмов"),
    "restore_time": _names("T"),
    "interval": _names("t, time, время, час"),
}
VALUES = _names("value, values, data, значение, значения, данные, значення, дані")
TIMES = _names(
    """t, ti, time, times, life, age, duration, время, наработка, длительность,
    продолжительность, час, напрацювання, тривалість"""
)
# Words that may stand around a name without changing what it means.
FILLERS = _names(
    """mean, average, of, the, in, element, line, name, среднее, средняя, средний, элемента,
    элементов, оборудования, линии, участка, интервала, середній, середня, середнє, елемента,
    елементів, обладнання, лінії, ділянки, інтервалу"""
)
TOTALS = _names(
    "total, totals, sum, mean, average, итого, итог, всего, сумма, среднее, разом, усього, всього,"
    "сума, середнє, Σ"
)
BLANKS = frozenset(["", *"-–—−"])
REMARK = re.compile(r"[*#] |(notes?|source|примечани.|источник|примітк.|джерело)\b", re.IGNORECASE)

_YES, _NO = (
    "1, true, yes, y, +, да, истина, так, істина",
    "0, false, no, n, нет, ложь, ні, хибність",
)
YES, NO = _names(_YES), _names(_NO)
OPTIONS = {
    "failed": _names(f"{_YES}, f, failure, fail, отказ, отказал, відмова, відмовив"),
    "suspended": _names(
        f"""{_NO}, s, c, suspension, censored, working, running, survived, приостановка,
        приостановлен, цензурировано, цензурирован, работает, исправен, снят, призупинення,
        призупинено, цензуровано, працює, справний, знято"""
    ),
    "from": _names("start, начало, в начале, початок, на початку"),
    "to": _names("end, конец, в конце, кінець, у кінці"),
    "item": _names("pcs, each, per item, шт, 1 шт, на 1 шт"),
    "km": _names("per km, 1 km, 1 км, на км, на 1 км"),
    "connection": _names("per connection, присоед, 1 присоединение, приєдн, 1 приєднання"),
    "both": _names("оба, обе, обидва, обидві"),
}

# What only one of the two languages would write. It settles what “год” means.
RUSSIAN = re.compile(
    r"[ыэъё]|(ние|ния|ость)\b|\b(врем|отказ|длин|нагруз|наработ|интерв|колич|начал|конец|узел)"
    r"|\b(ч|имя|лет|мин|шт\.? в год)\b"
)
UKRAINIAN = re.compile(
    r"[іїєґ]|ння\b|^час\b|\b(елемент|довжин|почат|вузол|годин)|\b(назва|хв|стан)\b", re.MULTILINE
)


@cache
def known_words() -> frozenset[str]:
    names = [*TIMES, *FILLERS, *(name for names in HEADERS.values() for name in names)]
    names += ["год рік лет мин км тв линия лінія трансформатор генератор выключатель вимикач вл кл"]
    return frozenset(word for name in names for word in name.lower().split() if len(word) > 1)
