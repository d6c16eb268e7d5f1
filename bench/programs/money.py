from decimal import ROUND_HALF_UP, Decimal, getcontext


def main():
    getcontext().prec = 38
    getcontext().rounding = ROUND_HALF_UP
    step, base, large = Decimal("0.05"), Decimal("19.99"), Decimal("250.00")
    discount, rate, cent = Decimal("0.95"), Decimal("0.21"), Decimal("0.01")
    total = Decimal(0)
    for line in range(1, 3000001):
        amount = (line % 500 * step + base) * (line % 12 + 1)
        if amount > large:
            amount = (amount * discount).quantize(cent)
        total += amount + (amount * rate).quantize(cent)
    print(int(total * 100))


main()
