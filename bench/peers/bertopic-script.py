"""bertopic-script.py corpus.jsonl.gz k seed: BERTopic as it comes, which takes neither k nor a seed. Outliers are -1."""
import gzip
import json
import sys

from bertopic import BERTopic

if __name__ == "__main__":
    with gzip.open(sys.argv[1], "rt", encoding="utf-8") as lines:
        texts = [f"{row.get('title') or ''}\n{row['text']}" for row in map(json.loads, lines)]
    clusters, _ = BERTopic().fit_transform(texts)
    json.dump({"clusters": [int(cluster) for cluster in clusters]}, sys.stdout)
