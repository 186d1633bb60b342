"""Generates programs that build a matrix G, runs them in the real systems, and records the results.

Usage: python record.py [SYSTEM...]

It needs gap with GUAVA, octave with its communications package, Rscript and gp on the path, and a Python with numpy,
scipy, galois and passagemath. A case is a line `@@ q | modulus | rows` and then its program. The modulus is given from
x^0 up, and an entry is the number whose base-p digits are its coefficients in a root of the modulus.
"""

import random
import re
import subprocess
import sys
from pathlib import Path

CASES = 100
LARGE_PRIME = 251  # Plain integers are compared modulo this.


def nested(rows):
    return "[" + ", ".join("[" + ",".join(row) + "]" for row in rows) + "]"


def flat(rows, gap=","):
    return gap.join(entry for row in rows for entry in row)


def semicolons(gap, end="; "):
    return lambda rows: "[" + end.join(gap.join(row) for row in rows) + "]"


# In a form, {nested}, {flat} and the like are written entries, and {r}, {c} the size. {M} is a matrix of that size,
# {T} one of the transposed size, {L} and {R} its left and right parts, {U} and {D} its upper and lower parts, and {N}
# what remains beside an identity block. {x} is a scalar. A field is (its definition, the entries, q).
SYSTEMS = {
    "gap": dict(
        assign="{} := {};;",
        fields=[(f"F := GF({q});;", [f"Z({q})^{i}" for i in range(q - 1)] + [f"0*Z({q})"], q) for q in (2, 3, 4, 8, 9)],
        leaves=["{nested}", "{integers}*One(F)", "Z({q})^0*{integers}", "({integers}*Z({q}))",
                "List({integers}, r -> List(r, x -> x*Z({q})))"],
        forms=["TransposedMat({T})", "Concatenation({U}, {D})", "({x}*{M})", "(-{M})", "({M} + {M})", "(2*{M} - {M})",
               "ImmutableMatrix(F, {M})", "(IdentityMat({r}, F)*{M})", "({M} + NullMat({r}, {c}, F))",
               "TransposedMat(Concatenation(IdentityMat({r}, F), TransposedMat({N})))"],
        codes=["GeneratorMatCode({M}, F)", "CheckMatCode({M}, F)", "DualCode(GeneratorMatCode({M}, F))",
               "ExtendedCode(GeneratorMatCode({M}, F))", "GeneratorMatCode({digits}, F)", "NullspaceMat({T})",
               "GeneratorPolCode(Indeterminate(F)^2 + {x}*Indeterminate(F) + One(F), {c}, F)"],
        start='LoadPackage("guava");; SetPrintFormattingStatus("*stdout*", false);;\n'
              "Number2 := function(x, F) local p; p := Characteristic(F); return Sum([1..DegreeOverPrimeField(F)], i ->"
              " p^(i-1)*Int(Coefficients(Basis(F, List([0..DegreeOverPrimeField(F)-1], j -> PrimitiveRoot(F)^j)), x)[i])); end;;",
        case='Unbind(G);;\n{program}\nif IsCode(G) then G := GeneratorMat(G); fi; Print("@@ {number} ", List(G, r -> List(r, x -> Number2(x, F))),'
             ' " | ", List(CoefficientsOfUnivariatePolynomial(MinimalPolynomial(PrimeField(F), PrimitiveRoot(F))), Int), "\\n");',
        command=["gap", "-q", "-b", "-T"],
    ),
    "octave": dict(
        assign="{} = {};",
        fields=[("pkg load communications", ["0", "1", "2", "-1"], LARGE_PRIME)],
        leaves=["{spaced}", "{commas}", "{lines}", "reshape([{flat_spaced}], {r}, {c})", "reshape([{flat}], [], {c})",
                "reshape([{flat_spaced}], {c}, {r})'"],
        forms=["{T}'", "{T}.'", "transpose({T})", "[{L} {R}]", "[{L}, {R}]", "[{U}; {D}]", "horzcat({L}, {R})",
               "vertcat({U}, {D})", "cat(2, {L}, {R})", "cat(1, {U}, {D})", "[eye({r}) {N}]", "[-{N}, eye({r})]",
               "(2*{M})", "({M} + {M})", "reshape({T}, {r}, {c})", "(ones({r},{c}) - {M})",
               "({M}.*{M})", "({M} + 1)"],
        codes=[("mod({M}, 3)", 3), ("mod({M}, 2)", 2)]
              + [(f"gf({{numbers}}, {m})", 2**m) for m in range(1, 9)]
              + [("gf({numbers}, 3, 13)", 8), ("gf({numbers}, 4, 25)*3", 16), ("[gf(eye({r}), 3) gf({numbers}, 3)]", 8)],
        start="pkg load communications",
        case="try\nclear G;\n{program}\nm = [0 1]; if isa(G, 'galois') m = fliplr(dec2bin(G.prim_poly) - '0'); G = G.x; end\n"
             "printf('@@ {number} %s | %s\\n', strrep(mat2str(G), ';', '],['), mat2str(m));\nend",
        command=["octave", "-q", "--no-gui"],
    ),
    "r": dict(
        assign="{} <- {}",
        fields=[("", ["0", "1", "2", "-1"], LARGE_PRIME)],
        leaves=["matrix(c({flat}), {r}, {c})", "matrix(c({flat}), nrow = {r}, byrow = TRUE)", "matrix(c({flat}), ncol={c})",
                "matrix(c({flat}), byrow=T, {r})", "matrix(ncol={c}, data=c({flat}), byrow=FALSE)",
                "array(c({flat}), dim = c({r}, {c}))", "rbind({vectors})"],
        forms=["t({T})", "cbind({L}, {R})", "rbind({U}, {D})", "cbind(diag({r}), {N})", "(2*{M})", "({M} - {M})",
               "(diag({r}) %*% {M})", "matrix(c({T}), {r})"],
        codes=[("{M} %% 3", 3)],
        start="",
        case="try({{\n{program}\ncat('@@ {number}', apply(G, 1, function(r) paste('[', paste(r, collapse=' '), ']')), '| 0 1\\n')}})",
        command=["Rscript", "-"],
    ),
    "pari": dict(
        assign="{} = {};",
        fields=[(f"p = {q}; one = 1;", [f"Mod({i},p)" for i in range(q)], q) for q in (2, 3, 5)]
               + [("w = ffgen(Mod(1,2)*(x^3+x^2+1), 'w); p = 2; one = w^0;", ["0*w", "w^0", "w", "(w^2+1)", "w^5"], 8)],
        leaves=["{commas}", "({integers_commas}*Mod(1,p)*one)", "(Mod({integers_commas}, p)*one)"],
        forms=["{T}~", "mattranspose({T})", "concat({L}, {R})", "matconcat([{L}, {R}])", "matconcat([{U}; {D}])",
               "concat(matid({r}), {N})", "({x}*{M})", "(-{M})", "({M} + {M})"],
        codes=[],
        start="number(e) = if(type(e) == \"t_FFELT\", subst(e.pol, variable(e.mod), e.p), lift(Mod(e, p)));",
        case="G = 0;\n{program}\nprint(\"@@ {number} \", vector(#G~, i, apply(number, G[i,])), \" | \", if({q} == 8, Vecrev(w.mod), [0,1]))",
        command=["gp", "-q", "-f"],
    ),
    "numpy": dict(
        assign="{} = {}",
        fields=[("import numpy as np", ["0", "1", "2", "-1"], LARGE_PRIME)],
        leaves=["np.array({nested})", "np.array([{flat}]).reshape({r}, {c})", "np.reshape([{flat}], (-1, {c}))",
                "np.array([{flat}], dtype=int).reshape(({r}, {c}), order='F')", "np.array(np.matrix('{string}'))",
                "np.array([[int(c) for c in row] for row in {strings}])", "np.array([[1] + [0]*({c} - 1)] + {lower})"],
        forms=["{T}.T", "np.transpose({T})", "{T}.transpose()", "np.hstack([{L}, {R}])", "np.vstack(({U}, {D}))",
               "np.concatenate(({L}, {R}), axis=1)", "np.concatenate([{U}, {D}])", "np.block([[{L}, {R}]])",
               "np.block([[{U}], [{D}]])", "np.c_[{L}, {R}]", "np.r_[{U}, {D}]", "np.column_stack(({L}, {R}))",
               "np.hstack((np.eye({r}, dtype=int), {N}))", "(2*{M})", "(-{M})", "({M} + {M})",
               "{T}.reshape({r}, {c})", "{T}.reshape({r}, -1, order='F')", "np.array(list(zip(*{T})))",
               "(np.identity({r}) @ {M}).astype(int)"],
        codes=[("{M} % 3", 3), ("np.mod({M}, 2)", 2),
               ("np.hstack([np.eye(4), scipy.linalg.circulant([1, 2, 0, 0])])", LARGE_PRIME)],
        start="import scipy.linalg",
        case="run({program!r}, lambda v: print('@@ {number}', v['G'].astype(int).tolist(), '| 0 1'))",
    ),
    "galois": dict(
        assign="{} = {}",
        fields=[(f"import galois\nGF = galois.GF({arguments})", [str(i) for i in range(q)], q) for arguments, q in [
            ("3", 3), ("2**2", 4), ("3, 2", 9), ("2**6", 64), ("2**8, irreducible_poly='x^8 + x^4 + x^3 + x + 1'", 256),
            ("9, irreducible_poly=[1, 0, 1]", 9), ("8, irreducible_poly=0b1101", 8), ("9, irreducible_poly='x^2 + x + 2'", 9)]],
        leaves=["GF({nested})", "GF([{flat}]).reshape({r}, {c})", "GF(np.array({nested}))"],
        forms=["{T}.T", "np.hstack([{L}, {R}])", "np.vstack([{U}, {D}])", "np.hstack([GF.Identity({r}), {N}])", "(-{M})",
               "(GF({x})*{M})", "(2*{M} + {M})", "({M}*GF.primitive_element + {M})"],
        codes=["{M}.null_space()", "{M}.row_reduce()"],
        start="import numpy as np",
        case="run({program!r}, lambda v: print('@@ {number}', v['G'].tolist(), '|', v['GF'].irreducible_poly.coeffs[::-1].tolist()))",
    ),
    "sage": dict(
        assign="{} = {}",
        fields=[("F = GF(3)", ["0", "1", "2", "-1", "4"], 3), ("F.<a> = GF(5)", ["0", "1", "a", "3"], 5)]
               + [(definition, ["0", "1", "2", "a", "a^2", "a+1", "F.gen()^5", "F.from_integer(3)"], q) for definition, q in [
                   ("F.<a> = GF(4)", 4), ("F.<a> = GF(3^2)", 9), ("F.<a> = GF(8, modulus=x^3+x^2+1)", 8),
                   ("F = GF(9, 'a', modulus=[1,0,1])\na = F.gen()", 9), ("R.<y> = GF(2)[]\nF.<a> = GF(16, modulus=y^4+y^3+y^2+y+1)", 16)]],
        leaves=["matrix(F, {nested})", "Matrix(F, {r}, {c}, [{flat}])", "matrix(F, {r}, [{flat}])",
                "MatrixSpace(F, {r}, {c})([{flat}])", "matrix({integers}).change_ring(F)", "matrix(F, [{flat}], ncols={c})"],
        forms=["{T}.transpose()", "{T}.T", "{L}.augment({R})", "{U}.stack({D})", "block_matrix([[{L}, {R}]])",
               "block_matrix(2, 1, [{U}, {D}])", "block_matrix(1, 2, [1, {N}])", "identity_matrix(F, {r}).augment({N})",
               "(({x})*{M})", "(-{M})", "({M} + {M})"],
        codes=["LinearCode({M})", "LinearCode({M}).dual_code()", "codes.from_parity_check_matrix({M})", "{M}.echelon_form()",
               "LinearCode({M}).extended_code()", "{T}.kernel()", "{M}.right_kernel()", "matrix.circulant([F(1), F({x}), 0, F(1)])"],
        start="from sage.all__sagemath_modules import *\nfrom sage.all__sagemath_pari import *\nfrom sage.repl.preparse import preparse\n"
              "x = polygen(ZZ)\n"
              "def rows(G):\n    G = G.generator_matrix() if hasattr(G, 'generator_matrix') else G.basis_matrix() if hasattr(G, 'basis_matrix') else G\n"
              "    return [[e.to_integer() if hasattr(e, 'to_integer') else int(e) for e in row] for row in G]",
        case="run(preparse({program!r}), lambda v: print('@@ {number}', rows(v['G']), '|', list(v['F'].modulus())))",
    ),
}

RUN = """
def run(program, show):
    try:
        exec(program, variables := dict(globals()))
        show(variables)
    except Exception as error:
        print(program, repr(error), file=__import__('sys').stderr)
"""


class Generator:
    def __init__(self, system, seed):
        self.system, self.random, self.lines = system, random.Random(seed), []
        self.definition, self.entries, self.q = self.random.choice(system["fields"])

    def program(self):
        form = self.random.choice(self.system["codes"] or ["{M}"]) if self.random.random() < 0.35 else "{M}"
        if isinstance(form, tuple):
            form, self.q = form
        r = self.random.choice([2, 3, 4])
        last = self.system["assign"].format("G", self.fill(form, r, r + self.random.choice([2, 3]), 2))
        return "\n".join(filter(None, [self.definition, *self.lines, last]))

    def matrix(self, r, c, depth):
        fits = lambda form: (c > r + 1 or "{N}" not in form) and (c > 3 or "{L}" not in form) and (r > 3 or "{U}" not in form)
        forms = list(filter(fits, self.system["forms"])) if depth and self.random.random() < 0.8 else self.system["leaves"]
        text = self.fill(self.random.choice(forms), r, c, depth - 1)
        if depth < 2 and self.random.random() < 0.3:
            name = f"B{len(self.lines)}"
            self.lines.append(self.system["assign"].format(name, text))
            return name
        return text

    def fill(self, form, r, c, depth):
        table = lambda entries, r=r: [[str(self.random.choice(entries)) for _ in range(c)] for _ in range(r)]
        part = lambda r, c: lambda: self.matrix(r, c, max(depth, 0))
        written = lambda write, entries=self.entries: lambda: write(table(entries))
        parts = dict(
            M=part(r, c), T=part(c, r), L=part(r, 2), R=part(r, c - 2), U=part(2, c), D=part(r - 2, c), N=part(r, c - r),
            r=lambda: r, c=lambda: c, q=lambda: self.q, x=lambda: self.random.choice(self.entries[1:-1] or self.entries[:1]),
            nested=written(nested), flat=written(flat), flat_spaced=written(lambda rows: flat(rows, " ")),
            integers=written(nested, range(-1, 5)), digits=written(nested, range(min(self.q, 4))),
            spaced=written(semicolons(" ")), commas=written(semicolons(",")), lines=written(semicolons(" ", "\n  ")),
            integers_commas=written(semicolons(","), range(-1, 5)), numbers=written(semicolons(" "), range(self.q)),
            vectors=written(lambda rows: ", ".join(f"c({','.join(row)})" for row in rows)),
            string=written(lambda rows: semicolons(" ")(rows)[1:-1]), strings=written(lambda rows: repr(list(map("".join, rows))), "012"),
            lower=lambda: nested(table(self.entries, r - 1)),
        )
        return re.sub(r"\{(\w+)\}", lambda found: str(parts[found[1]]()), form)


def record(name):
    system = SYSTEMS[name]
    generators = [Generator(system, f"{name} {number}") for number in range(CASES)]
    programs = [generator.program() for generator in generators]
    cases = [system["case"].format(program=programs[i], number=i, q=generators[i].q) for i in range(CASES)]
    script = "\n".join([system["start"], "" if "command" in system else RUN, *cases, ""])
    output = subprocess.run(system.get("command", [sys.executable]), input=script, stdout=subprocess.PIPE, text=True).stdout
    recorded = []
    for number, rows, modulus in re.findall(r"@@ (\d+) (.*)\|(.*)", output):
        q, numbers = generators[int(number)].q, lambda text: re.findall(r"-?\d+", text)
        rows = [" ".join(str(int(entry) % q) for entry in numbers(row)) for row in rows.split("]") if numbers(row)]
        if rows:
            recorded.append(f"@@ {q} | {' '.join(numbers(modulus))} | {'; '.join(rows)}\n{programs[int(number)]}\n")
    Path(__file__).with_name(f"{name}.txt").write_text("".join(recorded))
    print(name, len(recorded), "of", CASES)


for name in sys.argv[1:] or SYSTEMS:
    record(name)
