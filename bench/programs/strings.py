def main():
    total = 0
    for number in range(1, 2000001):
        line = f"Customer {number}, Harbour Quay {number % 97}"
        comma = line.find(",")
        name = line[:comma].upper()
        town = line[comma + 2 :].replace("Quay", "Street", 1)
        line = town + " / " + name
        if line[15:16] == "7":
            total += 1
        total += len(line)
    print(total)


main()
