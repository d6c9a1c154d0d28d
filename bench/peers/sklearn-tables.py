# sklearn-tables.py FOLDER: writes the tables that come with scikit-learn as CSV, and prints how many classes each has.
import csv
import json
import sys

from sklearn import datasets

LOADERS = {
    "iris": datasets.load_iris,
    "wine": datasets.load_wine,
    "cancer": datasets.load_breast_cancer,
    "digits": datasets.load_digits,
}

classes = {}
for name, load in LOADERS.items():
    table = load()
    with open(f"{sys.argv[1]}/{name}.csv", "w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow([*table.feature_names, "class"])
        writer.writerows([*row, target] for row, target in zip(table.data.tolist(), table.target.tolist()))
    classes[name] = len(table.target_names)
print(json.dumps(classes))
