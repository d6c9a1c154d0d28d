"""gensim-lda.py counts.mtx k seed…: each document's topic after 10 passes of gensim's LDA, as one JSON list per seed."""
import json
import sys

from gensim.matutils import Sparse2Corpus
from gensim.models import LdaModel
from scipy.io import mmread

counts = mmread(sys.argv[1]).tocsc()
documents = list(Sparse2Corpus(counts))
names = {term: str(term) for term in range(counts.shape[0])}
models = [
    LdaModel(documents, num_topics=int(sys.argv[2]), id2word=names, passes=10, eval_every=None, random_state=int(seed))
    for seed in sys.argv[3:]
]
json.dump([model.inference(documents)[0].argmax(axis=1).tolist() for model in models], sys.stdout)
