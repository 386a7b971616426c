"""Made-up usage, and the same usage written as a table in a style drawn at random."""

import csv
import io
import unicodedata
from datetime import datetime, time, timedelta

from comparator.engine.records import Record
from comparator.engine.vocabulary import Service
from tests.usage.readings import workbook

NUMBERS = ("601234567", "501234567", "221234567", "487654321", "+4930123456", "+12125550123", "7212", "19115")
HEADERS = {
    "start": ("Data i godz.", "Początek", "Data połączenia", "Start time", "Date/Time", "Czas rozpoczęcia"),
    "date": ("Data", "Dzień", "Date", "Call date", "Data zdarzenia"),
    "time": ("Godzina", "Godz.", "Time", "Start time", "Czas rozpoczęcia"),
    "service": ("Rodzaj usługi", "Usługa", "Typ", "Rodzaj połączenia", "Service", "Call type", "Opis"),
    "number": ("Wybrany numer", "Rozmówca", "Dokąd", "Nr docelowy", "Called number", "Destination", "Numer"),
    "length": ("Czas trwania", "Długość", "Czas połączenia", "Duration", "Czas billingowy", "Length"),
    "size": ("Ilość danych", "Dane wysłane", "Transfer", "Data volume", "Rozmiar", "Wolumen"),
    "direction": ("Kierunek", "Direction", "Kierunek połączenia"),
    "charge": ("Opłaty razem", "Kwota brutto", "Koszt [zł]", "Charge", "Wartość (PLN)"),
    "count": ("Lp.", "Nr", "ID"),
    "name": ("Kontakt", "Nazwa", "Name", "Uwagi", "Etykieta"),
    "own": ("Numer telefonu", "MSISDN", "Abonent"),
}
SERVICES = {
    Service.CALL: ("rozmowa głosowa", "Połączenie", "ROZMOWA TELEFONICZNA", "Voice call"),
    Service.SMS: ("wiadomość SMS", "SMS", "SMS krajowy", "Text message"),
    Service.DATA: ("internet", "Transmisja danych", "GPRS", "Data"),
}
DIRECTIONS = (("wychodzące", "przychodzące"), ("Outgoing", "Incoming"), ("OUT", "IN"), ("wych.", "przych."))
DATES = ("%Y-%m-%d", "%d.%m.%Y", "%d-%m-%Y", "%d/%m/%Y", "%m/%d/%Y", "%Y/%m/%d", "%d %b %Y", "%Y.%m.%d")
CLOCKS = ("%H:%M:%S", "%I:%M:%S %p")
LENGTHS = (
    str,
    lambda seconds: f"{seconds} s",
    lambda seconds: f"{seconds // 60}:{seconds % 60:02}",
    lambda seconds: f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}",
    lambda seconds: f"{seconds // 60} min {seconds % 60} s",
)
SIZES = (
    lambda size: f"{size} kB",
    lambda size: f"{size * 1024} B",
    lambda size: f"{size:_}KB".replace("_", " "),
)
NATIONAL = (
    str,
    "+48{}".format,
    "0048 {}".format,
    "0{}".format,
    "48{}".format,
    lambda n: f"{n[:3]}-{n[3:6]}-{n[6:]}",
)
ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1250", "iso-8859-2")


def random_records(random, count=30):
    """The first is a long call late in the month, which settles the date order and the unit of length."""
    found = [Record(datetime(2026, 3, 25, 14, 5, 9), Service.CALL, NUMBERS[0], 1234, charged=29)]
    while len(found) < count:
        start = datetime(2026, 3, 1) + timedelta(seconds=random.randrange(27 * 86400))
        service = random.choice([Service.CALL, Service.CALL, Service.SMS, Service.DATA])
        record = Record(start, service, charged=random.choice([0, 0, 29, 1250]))
        if service is Service.DATA:
            found.append(record._replace(kilobytes=random.randrange(1, 900_000)))
        else:
            seconds = random.randrange(1, 900) if service is Service.CALL else 0
            found.append(
                record._replace(
                    number=random.choice(NUMBERS), seconds=seconds, incoming=random.random() < 0.2
                )
            )
    return found


def random_bill(random, records):
    """The file, and the own number that it gives to every record."""
    in_workbook = random.random() < 0.2
    columns = _columns(random, typed=in_workbook)
    names = list(columns)
    random.shuffle(names)
    case = random.choice([str, str.upper, str.lower, _without_diacritics])
    header = [case(random.choice(HEADERS[name])) for name in names]
    rows = [["Wykaz połączeń"], ["Okres rozliczeniowy:", "01.03.2026 - 31.03.2026"], []][
        : random.randrange(4)
    ]
    rows.append(header)
    for position, record in enumerate(records, 1):
        rows.append([position if name == "count" else columns[name](record) for name in names])
        rows += random.choices([[], [[]], [header]], [20, 1, 1])[0]
    rows += random.choice([[], [["Razem", *[""] * (len(names) - 2), "12,50"]], [[], ["Strona 1 z 1"]]])
    line = "509876543" if "own" in columns else ""
    if in_workbook:
        return workbook({"Arkusz1": rows}), line
    text = io.StringIO()
    quoting = random.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    ending = random.choice(["\n", "\r\n", "\r"])
    csv.writer(text, delimiter=random.choice(";,\t|"), lineterminator=ending, quoting=quoting).writerows(rows)
    return text.getvalue().encode(random.choice(ENCODINGS)), line


def _columns(random, typed):
    date, clock, length, size, national, directions = map(
        random.choice, (DATES, CLOCKS, LENGTHS, SIZES, NATIONAL, DIRECTIONS)
    )
    words, blank, mark = random.randrange(4), random.choice(["", "-"]), random.choice(",.")
    if typed:
        length = random.choice([int, lambda seconds: time(0, *divmod(seconds, 60))])
    columns = {
        "service": lambda record: SERVICES[record.service][words],
        "number": lambda record: (
            national(record.number) if len(record.number) == 9 else record.number or blank
        ),
        "length": lambda record: length(record.seconds) if record.seconds else blank,
        "direction": lambda record: directions[record.incoming],
        "charge": lambda record: f"{record.charged / 100:.2f}".replace(".", mark),
    }
    if random.random() < 0.5:
        columns["start"] = lambda record: record.start if typed else record.start.strftime(f"{date} {clock}")
    else:
        columns["date"] = lambda record: record.start.date() if typed else record.start.strftime(date)
        columns["time"] = lambda record: record.start.time() if typed else record.start.strftime(clock)
    if random.random() < 0.7:
        columns["size"] = lambda record: size(record.kilobytes) if record.kilobytes else blank
    else:
        timed = columns["length"]
        columns["length"] = lambda record: size(record.kilobytes) if record.kilobytes else timed(record)
    extras = {
        "count": None,
        "name": lambda record: random.choice(["Zenobia Żak", "Mama", "Biuro; pokój 2", ""]),
        "own": lambda record: "509 876 543",
    }
    return columns | {name: cell for name, cell in extras.items() if random.random() < 0.4}


def _without_diacritics(text):
    return unicodedata.normalize("NFD", text.replace("ł", "l")).encode("ascii", "ignore").decode()
