"""gensim-lda.py counts.mtx k seed: times 10 passes of gensim's LDA, and prints each document's topic."""
import json
import sys
import time

from gensim.matutils import Sparse2Corpus
from gensim.models import LdaModel
from scipy.io import mmread

counts = mmread(sys.argv[1]).tocsc()
documents = list(Sparse2Corpus(counts))
names = {term: str(term) for term in range(counts.shape[0])}
started = time.perf_counter()
model = LdaModel(documents, int(sys.argv[2]), names, passes=10, eval_every=None, random_state=int(sys.argv[3]))
seconds = time.perf_counter() - started
json.dump({"seconds": seconds, "clusters": model.inference(documents)[0].argmax(axis=1).tolist()}, sys.stdout)
