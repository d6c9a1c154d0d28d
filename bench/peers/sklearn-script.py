"""sklearn-script.py corpus.jsonl.gz k seed: the least that a script can do, which is to read, vectorise and bisect."""
import gzip
import json
import sys

from sklearn.cluster import BisectingKMeans
from sklearn.feature_extraction.text import TfidfVectorizer

with gzip.open(sys.argv[1], "rt", encoding="utf-8") as lines:
    texts = [f"{row.get('title') or ''}\n{row['text']}" for row in map(json.loads, lines)]
documents = TfidfVectorizer(stop_words="english", min_df=3, max_df=0.5, sublinear_tf=True).fit_transform(texts)
clusters = BisectingKMeans(int(sys.argv[2]), random_state=int(sys.argv[3])).fit(documents).labels_
json.dump({"clusters": clusters.tolist()}, sys.stdout)
