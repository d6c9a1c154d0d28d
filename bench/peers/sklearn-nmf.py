"""sklearn-nmf.py matrix.mtx k seed…: each document's topic under scikit-learn's NMF, as one JSON list per seed."""
import json
import sys

from scipy.io import mmread
from sklearn.decomposition import NMF

documents = mmread(sys.argv[1]).T.tocsr()
models = [NMF(int(sys.argv[2]), init="nndsvda", random_state=int(seed), max_iter=500) for seed in sys.argv[3:]]
json.dump([model.fit_transform(documents).argmax(axis=1).tolist() for model in models], sys.stdout)
