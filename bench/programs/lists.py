def main():
    total = 0
    for batch in range(1, 4001):
        articles = []
        counts = {}
        for number in range(1, 1001):
            articles.append(f"A{number * batch % 211}")
        for article in articles:
            counts[article] = counts.get(article, 0) + 1
        total += len(counts) + counts[articles[0]]
    print(total)


main()
