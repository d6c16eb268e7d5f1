def main():
    steps = 0
    for start in range(1, 300001):
        number = start
        while number > 1:
            if number % 2 == 0:
                number = number // 2
            else:
                number = 3 * number + 1
            steps += 1
    print(steps)


main()
