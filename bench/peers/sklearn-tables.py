# sklearn-tables.py FOLDER: writes the tables that come with scikit-learn as CSV, and prints how many classes each has.
import csv
import json
import sys

from sklearn import datasets, preprocessing

LOADERS = {
    "iris": datasets.load_iris,
    "wine": datasets.load_wine,
    "cancer": datasets.load_breast_cancer,
    "digits": datasets.load_digits,
}

tables = {name: load() for name, load in LOADERS.items()}
tables["scaled-wine"] = datasets.load_wine()
tables["scaled-wine"].data = preprocessing.minmax_scale(tables["wine"].data).clip(0, 1)

classes = {}
for name, table in tables.items():
    with open(f"{sys.argv[1]}/{name}.csv", "w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow([*table.feature_names, "class"])
        writer.writerows([*row, target] for row, target in zip(table.data.tolist(), table.target.tolist()))
    classes[name] = len(table.target_names)
print(json.dumps(classes))
