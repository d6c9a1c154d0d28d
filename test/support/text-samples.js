/** A small file of each text format for documents, mail and references, under the format's name. */
export const SAMPLES = {
  ris: `TY  - JOUR
AU  - Müller, Anna
AU  - Okafor, Ben
TI  - Shade and the taste of tea
AB  - Shaded leaves are "sweeter", we find.
They also grow slowly.
PY  - 2019/03/01/
JO  - Tea Studies
KW  - tea
shade
DO  - 10.1000/tea
VL  - 7
ER  - 

TY  - BOOK
ID  - rail
T1  - Night trains
N2  - Sleepers return to Orléans.
PY  - 2021
ER  - 
`,
  medline: `PMID- 101
DP  - 2019 Mar
TI  - Shade and the taste
      of tea
AB  - Shaded leaves are "sweeter", we find, with no
      HIV - related effect.
FAU - Müller, Anna
AU  - Muller A
FAU - Okafor, Ben
JT  - Tea Studies
OT  - tea
OT  - shade
AID - S01 [pii]
AID - 10.1000/tea [doi]

PMID- 102
TI  - Night trains
AB  - Sleepers return to Orléans.
`,
  'web-of-science': `FN Clarivate Analytics Web of Science
VR 1.0
PT J
AU Müller, Anna
   Okafor, Ben
TI Shade and the taste
   of tea
SO Tea Studies
DE tea; shade
AB Shaded leaves are "sweeter", we find, under less
   UV light and less
   ER stress, as the
   PY pigment shows.
PY 2019
DI 10.1000/tea
UT WOS:1
ER

PT J
TI Night trains
AB Sleepers return to Orléans.
UT WOS:2
ER

EF`,
  bibtex: String.raw`% @article{old, title = {Commented out}}
@string{ts = "Tea"}
@comment{jabref-meta: databaseType:bibtex;}
@Article{tea,
  author = {M{\"u}ller, Anna and {Food and Drink Board}},
  title = "Shade and the {T}aste of \emph{tea}",
  abstract = {Shaded leaves are 5\% {sweeter {by far}},
    we find.},
  journal = ts # " Studies",
  year = 2019,
  pages = {1--9},
  url = {https://example.org/~a--b},
}

@book(rail,
  title = {Night trains},
  abstract = {Sleepers return to Orléans.}
)
`,
  mbox: `From anna@example.org Fri Mar  1 10:00:00 2019
From: =?utf-8?Q?Anna_M=C3=BCller?= <anna@example.org>
To: ben@example.org, cleo@example.org
Subject: Tea
Date: Fri, 1 Mar 2019 10:00:00 +0100
Message-ID: <1@example.org>

The café has shaded tea.

From now on we buy it.
Note: it is dear.
>From Japan.

From ben@example.org Sat Mar  2 10:00:00 2019
From: ben@example.org
Subject: Trains
Content-Type: text/html; charset=iso-8859-1
Content-Transfer-Encoding: quoted-printable

<style>p{color:red}</style><p>To Orl=E9ans</p><p>by night</p>
`,
  eml: `From: anna@example.org
Subject: Tea
Date: Fri, 1 Mar 2019 10:00:00 +0100

The café in Orléans has shaded tea.
`,
  html: `<!DOCTYPE html>
<html><head><title>Shaded tea | The Leaf</title><script>let menu = "<p>no</p>";</script></head>
<body class="has-sidebar"><header>The Leaf</header><nav><a href="/">Home</a></nav>
<div id="cookie-banner">We use cookies.</div>
<main><h1>Shaded tea</h1><p>The café &amp; its
<b>sweet</b>er leaves.</p><p hidden>Secret</p><table><tr><td>Uji</td><td>Kyoto</td></tr></table></main>
<div>Subscribe now</div><footer>All rights reserved</footer></body></html>
`,
  markdown: `---
title: Shaded tea
date: 2019-03-01
version: 1.10
tags: [tea, shade]
nested:
  left: out
---

# Shaded tea

The **café** has [sweet leaves](https://example.org).

- one
- two
`,
};
