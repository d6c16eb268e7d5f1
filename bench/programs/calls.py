def fibonacci(position):
    if position < 2:
        return position
    return fibonacci(position - 1) + fibonacci(position - 2)


def larger(first, second):
    if first > second:
        return first
    return second


def main():
    total = fibonacci(30)
    for number in range(1, 10000001):
        total += larger(number % 10, number % 7)
    print(total)


main()
