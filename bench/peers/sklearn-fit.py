"""sklearn-fit.py matrix.mtx k seed nmf|kmeans|bisecting: times a fit by scikit-learn, and prints each document's topic."""
import json
import sys
import time

from scipy.io import mmread
from sklearn.cluster import BisectingKMeans, KMeans
from sklearn.decomposition import NMF

documents = mmread(sys.argv[1]).T.tocsr()
k, seed = int(sys.argv[2]), int(sys.argv[3])
fit = {
    "nmf": lambda: NMF(k, init="nndsvda", random_state=seed, max_iter=500).fit_transform(documents).argmax(axis=1),
    "kmeans": lambda: KMeans(k, n_init=1, random_state=seed).fit(documents).labels_,
    "bisecting": lambda: BisectingKMeans(k, random_state=seed).fit(documents).labels_,
}[sys.argv[4]]
started = time.perf_counter()
clusters = fit()
json.dump({"seconds": time.perf_counter() - started, "clusters": clusters.tolist()}, sys.stdout)
