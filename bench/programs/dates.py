from datetime import date, timedelta


def main():
    total = 0
    first = date(2000, 1, 1)
    for number in range(1, 1500001):
        due = first + timedelta(number % 20000 + 30)
        if due.isoweekday() > 5:
            due += timedelta(8 - due.isoweekday())
        written = due.isoformat().replace("-", "")
        if written[6:8] == "01":
            total += 1
        total += due.month + (due - first).days
    print(total)


main()
