//! Three codes, as various systems and people write them.

use hullcalc::Code;

use crate::code;

pub fn binary() -> Code {
    code(2, &[&[1, 0, 0, 1, 1, 0], &[0, 1, 0, 0, 1, 1], &[0, 0, 1, 1, 1, 1]])
}

/// Each with the description that the reader gives.
pub const BINARY: &[(&str, &str)] = &[
    ("plain rows", "100110\n010011\n001111"),
    ("plain rows", "100 110\n010 011\n001 111\n"),
    ("plain rows", "100110\n\n010011\n\n001111\n"),
    ("plain rows", "Code 101101\n100110\n010011\n001111\nChecked 2021-08-05\n"),
    ("plain rows", "Table 1: 3 rows, 6 columns\n\n1 0 0 1 1 0 # first\n0 1 0 0 1 1\n% last\n0 0 1 1 1 1"),
    ("plain rows", "[6,3,3]\n100110\n010011\n001111"),
    ("plain rows", "3 6 2\n1 0 0 1 1 0\n0 1 0 0 1 1\n0 0 1 1 1 1"),
    ("plain rows", "g1: 100110\ng2: 010011\ng3: 001111"),
    ("plain rows", "G = 1 0 0 1 1 0\n    0 1 0 0 1 1\n    0 0 1 1 1 1"),
    ("plain rows", "1 0 0 1 1 0; 0 1 0 0 1 1; 0 0 1 1 1 1"),
    ("plain rows", "```\n1 0 0 1 1 0\n0 1 0 0 1 1\n0 0 1 1 1 1\n```"),
    (
        "Markdown table",
        "| c1 | c2 | c3 | c4 | c5 | c6 |\n|---|---|---|---|---|---|\n| 1 | 0 | 0 | 1 | 1 | 0 |\n| 0 | 1 | 0 | 0 | 1 | 1 |\n| 0 | 0 | 1 | 1 | 1 | 1 |",
    ),
    ("plain rows", "⎡1\u{a0}0\u{2009}0 1 1 0⎤\n⎢0 1 0 0 1 1⎥\n⎣０ ０ １ １ １ １⎦"),
    (
        "plain rows",
        ">> G\n\nG =\n\n  Columns 1 through 4\n\n     1     0     0     1\n     0     1     0     0\n     0     0     1     1\n\n  Columns 5 through 6\n\n     1     0\n     1     1\n     1     1\n",
    ),
    (
        "plain rows",
        "     [,1] [,2] [,3] [,4] [,5] [,6]\n[1,]    1    0    0    1    1    0\n[2,]    0    1    0    0    1    1\n[3,]    0    0    1    1    1    1",
    ),
    ("plain rows", "1.0e+00 0.0e+00 0.0e+00 1.0e+00 1.0e+00 0.0e+00\n0.0 1.0 0.0 0.0 1.0 1.0\n0. 0. 1. 1. 1. 1."),
    (
        "Magma print-out",
        "[6, 3, 3] Linear Code over GF(2)\nGenerator matrix:\n[1 0 0 1 1 0]\n[0 1 0 0 1 1]\n[0 0 1 1 1 1]\nWeights:\n[ <0, 1>, <3, 4>, <4, 3> ]",
    ),
    ("Magma print-out", "[1 0 0\n    1 1 0]\n[0 1 0\n    0 1 1]\n[0 0 1\n    1 1 1]"),
    (
        "Magma print-out",
        "> GeneratorMatrix(C);\n[1 0 0 1 1 0]\n[0 1 0 0 1 1]\n[0 0 1 1 1 1]\n> MinimumWeight(C);\n3\n> #C;\n8\n",
    ),
    ("Magma print-out", "[1 0 0|1 1 0]\n[-----+-----]\n[0 1 0|0 1 1]\n[0 0 1|1 1 1]"),
    ("Magma", "/* 1 1 1\n   0 0 0 */ C7 := LinearCode<GF(2), 6 | [1,0,0,1,1,0],\n[0,1,0,0,1,1], [0,0,1,1,1,1]>;"),
    ("Magma", "G := Matrix(GF(2), 3, 6, [1,0,0,1,1,0, 0,1,0,0,1,1,\n 0,0,1,1,1,1]);"),
    ("Magma", "G := Matrix(GF(2), 6, [1,0,0,1,1,0,0,1,0,0,1,1,0,0,1,1,1,1]);"),
    ("Magma", "G := KMatrixSpace(GF(2),3,6)![1,0,0,1,1,0,0,1,0,0,1,1,0,0,1,1,1,1];"),
    ("bracketed rows", "S := sub<V | V![1,0,0,1,1,0], V![0,1,0,0,1,1], V![0,0,1,1,1,1]>;"),
    (
        "GAP",
        "gap> G := [ [ 1, 0, 0, 1, 1, 0 ],\n> [ 0, 1, 0, 0, 1, 1 ], [ 0, 0, 1, 1, 1, 1 ] ] * Z(2)^0;;\ngap> WeightDistribution(C);\n[ 1, 0, 0, 4, 3, 0, 0 ]",
    ),
    ("GAP display", " 1 . . 1 1 .\n . 1 . . 1 1\n . . 1 1 1 1"),
    ("Sage", "sage: G = matrix(GF(2), 3, [1,0,0,1,1,0,0,1,0,0,1,1,\n....: 0,0,1,1,1,1])"),
    (
        "NumPy",
        ">>> G = np.array([[1, 0, 0, 1, 1, 0],\n...   [0, 1, 0, 0, 1, 1],\n...   [0, 0, 1, 1, 1, 1]], dtype=np.uint8)",
    ),
    (
        "NumPy",
        "Out[12]:\narray([[ True, False, False,  True,  True, False],\n [False,  True, False, False,  True,  True],\n [False, False,  True,  True,  True,  True]])",
    ),
    ("NumPy", "[[1 0 0 1 1 0]\n [0 1 0 0 1 1]\n [0 0 1 1 1 1]]"),
    ("NumPy", "G = np.array([1,0,0,1,1,0,0,1,0,0,1,1,0,0,1,1,1,1]).reshape(3, 6)"),
    ("MATLAB", "G = [1, 0, 0, ...\n 1, 1, 0; 0 1 0 0 1 1\n 0 0 1 1 1 1];"),
    ("MATLAB", "G = [1 0 0 1 1 0\n     0 1 0 0 1 1\n     0 0 1 1 1 1];"),
    ("Mathematica", "In[1]:= (* {1,1} *) g = {{1, 0, 0, 1, 1, 0}, {0, 1, 0, 0, 1, 1}, {0, 0, 1, 1, 1, 1}}"),
    ("bracketed rows", "[\"100110\", \"010011\", \"001111\"]"),
    ("bracketed rows", "x = (0 1 1)\nG:\n(1,0,0,1,1,0)\n(0,1,0,0,1,1)\n(0,0,1,1,1,1)"),
    (
        "LaTeX",
        "$G_{12} = \\left[\\begin{array}{ccc|ccc} 1&0&0&1&1&0 \\\\[2pt] \\hline 0&1&0&\n0&1&1\\\\ 0&0&\\mathbf{1}&1&1&1 \\end{array}\\right]$.",
    ),
    (
        "LaTeX",
        "\\begin{equation*}\nA_{6,3,3}=\\begin{pmatrix}\n110\\\\\n011\\\\\n111\\\\\n\\end{pmatrix}\n\\end{equation*}",
    ),
    ("LaTeX", "1 & 0 & 0 & 1 & 1 & 0 \\\\\n0 & 1 & 0 & 0 & 1 & 1 \\\\\n0 & 0 & 1 & 1 & 1 & 1"),
    (
        "code-table page",
        "Bounds on linear codes [6,3] over GF(2)\nlower bound:\t3\nupper bound:\t3\n\nConstruction of a linear code [6,3,3] over GF(2):\n[1]:  [6, 3, 3] Linear Code over GF(2)\n     Construction from a stored generator matrix:\n\n[ 1, 0, 0, 1, 1, 0 ] [ 0, 1,\n0, 0, 1, 1 ] [ 0, 0, 1, 1, 1, 1 ]\n\nlast modified: 2001-01-30",
    ),
    ("CSV", "\u{feff}My code;;;;;\r\nc1;c2;c3;c4;c5;c6\r\n1;0;0;1;1;0\r\n0;1;0;0;1;1\r\n0;0;1;1;1;1\r\n;;;;;\r\n"),
    ("CSV", "1,0;0,0;0,0;1,0;1,0;0,0\r0,0;1,0;0,0;0,0;1,0;1,0\r0,0;0,0;1,0;1,0;1,0;1,0"),
    ("CSV", ",0,1,2,3,4,5\n0,1,0,0,1,1,0\n1,0,1,0,0,1,1\n2,0,0,1,1,1,1"),
    ("CSV", "\"\",\"V1\",\"V2\",\"V3\",\"V4\",\"V5\",\"V6\"\n\"1\",1,0,0,1,1,0\n\"2\",0,1,0,0,1,1\n\"3\",0,0,1,1,1,1"),
    ("TSV", "1\t2\t3\t4\t5\t6\n1\t0\t0\t1\t1\t0\n0\t1\t0\t0\t1\t1\n0\t0\t1\t1\t1\t1"),
    (
        "JSON",
        "{\n \"name\": \"#1 [9,9] GF(3)\",\n \"generator\": [[1,0,0,1,1,0],[0,1,0,0,1,1],[0,0,1,1,1,1]],\n \"witness\": [1,1,1,1,1,1]\n}",
    ),
    ("JSON", "[{\"parity_check\": [\"101100\", \"111010\", \"011001\"]}]"),
    (
        "MatrixMarket",
        "%%MatrixMarket matrix coordinate pattern general\n% note\n3 6 10\n1 1\n1 4\n1 5\n2 2\n2 5\n2 6\n3 3\n3 4\n3 5\n3 6",
    ),
    (
        "MatrixMarket",
        "%%MatrixMarket matrix array real general\n3 6\n1\n0\n0\n0\n1\n0\n0\n0\n1\n1\n0\n1\n1\n1\n1\n0\n1\n1.0",
    ),
    ("alist", "6 3\n2 4\n2 2 3 1 1 1\n3 4 3\n1 2 0\n2 3 0\n1 2 3\n1 0 0\n2 0 0\n3 0 0\n1 3 4 0\n1 2 3 5\n2 3 6 0"),
];

pub fn ternary() -> Code {
    code(3, &[&[1, 0, 1, 1], &[0, 1, 1, 2]])
}

pub const TERNARY: &[&str] = &[
    "over GF(3)\n1011\n0112",
    "q = 3\n1 0 1 1\n0 1 1 −1",
    "2 4 3\n1 0 1 1\n0 1 1 2",
    "K := GF(3); F := GF(5);\nG := Matrix(K, [[1,0,1,1],[0,1,1,-1]]);",
    "G := Matrix([[GF(3) | 1,0,1,1],[0,1,1,2]]);",
    "C := GeneratorMatCode([[1,0,1,1],[0,1,1,2]],\n  GF(3));",
    "[ [ Z(3)^0, 0*Z(3), Z(3)^0, Z(3)^0 ], [ 0*Z(3), Z(3)^0, Z(3)^0, Z(3) ] ]",
    "RowReduce[{{1,0,1,1},{0,1,1,2}}, Modulus -> 3]",
    "2 x 4 dense matrix over Finite Field of size 3\n[1 0 1 1]\n[0 1 1 2]",
    "{\"q\": 3, \"generator\": [[1,0,1,1],[0,1,1,2]]}",
];

pub fn quaternary() -> Code {
    code(4, &[&[1, 0, 2, 3], &[0, 1, 1, 2]])
}

pub const QUATERNARY: &[&str] = &[
    "[4, 2] Linear Code over GF(2^2)\nGenerator matrix:\n[1 0 w w^2]\n[0 1 1 w]",
    "over GF(4)\n[  1   0 $.1 $.1^2]\n[  0   1   1 $.1]",
    "F<t> := GF(2, 2);\nG := Matrix(F, 2, 4, [1,0,t,t^2, 0,1,1,t]);",
    "sage: F.<a> = GF(4)\n[    1     0     a a + 1]\n[    0     1     1     a]",
    "matrix(GF(4), [[1, 0, z2, z2 + 1], [0, 1, 1, z2]])",
    "[ [ Z(2)^0, 0*Z(2), Z(2^2), Z(2^2)^2 ], [ 0*Z(2), Z(2)^0, Z(2)^0, Z(4) ] ]",
    "z = Z(4)\n   1   . z^1 z^2\n   .   1   1 z^1",
    "A code over $\\mathbb{F}_{4}$: \\begin{pmatrix} 1&0&\\omega&\\bar{\\omega}\\\\ 0&1&1&\\omega^{4} \\end{pmatrix}",
    "over GF(4)\n1 0 ω ω²\n0 1 1 2",
];
