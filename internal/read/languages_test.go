package read

import (
	"slices"
	"strings"
	"testing"
)

// sample is a text with what it is read as, or with a part of the message that refuses it.
type sample struct{ text, want string }

const circle = " | x y | x^2 + y^2 - 1, x - y"

var readable = map[language][]sample{
	native: {
		{"{x^2 + y^2 - 1, x - y}", circle},
		{"I = <x^2 + y^2 - 1,\n x - y>;", circle},
		{"[x^2 + y^2 = 1, x = y]", circle},
		{"A circle, cut by a line\n=======\n\nx^2 + y^2 - 1\nx - y", circle},
		{"Example 3.2\n% from a paper\nx^2 + y^2 - 1\nx - y", circle},
		{"Circle\nunknowns: x, y\nx^2 + y^2 - 1\nx - y", circle},
		{"mass speed - 1\nmass - speed", " | mass speed | mass*speed - 1, mass - speed"},
	},
	singular: {
		{"// c\nLIB \"a;b.lib\";\nring r = 0, (x,y), dp; /* ; */ ideal i = x2+y2-1,\n x-y; std(i); quit; ideal k = x;", circle},
		{"ring r = QQ[y,x]; poly f = x2y3; poly g = 2xy^2; ideal i = f - 1, g, 3/2x^2;", " | y x | y^3*x^2 - 1, 4*y^2*x^2, 9/4*x^2"},
		{"RING r = 32003, (x(1..2), y(2..1)(1)), (dp(2), lp(2)); IDEAL i = x(1)*y(2)(1);", " | x_1 x_2 y_2_1 y_1_1 | x_1*y_2_1 | mod 32003"},
		{"int n = 2; ring r = (0,s), x(1..n), dp; ideal i = x(1)^n - 1/s;", "s | x_1 x_2 | s*x_1^2 - 1"},
		{"ring r = (0,a), x, dp; minpoly = a2+1; poly f = x - a3;", " | x | x + a | a^2 + 1"},
		{"ring r = (complex,20,j), x, dp; poly f = x - j;", " | x | x - I | I^2 + 1"},
		{"ring r = 0,(x,y),dp; ideal i; i[1] = x2+y2-1; i[2] = x-y; ideal j = std(i); int d = dim(j);", circle},
		{"ring r = 0,(x,y),dp; ideal i = x2+y2-1; i = i, x-y;", circle},
		{"ring r = 0,(x,y),dp; ideal i = x2+y2-1; poly f = x; f = f-y; ideal j = i + f;", circle},
		{"> ring r = 0,(x,y),dp;\n> ideal i = x2+y2-1,\n. x-y;\n> i;\ni[1]=x2+y2-1\ni[2]=x-y\n> dim(std(i));\n0", circle},
		{"ring r; ideal i = z;", " | x y z | z | mod 32003"},
	},
	macaulay2: {
		{"needsPackage \"Tropical\"\nR = QQ[x,y, MonomialOrder => Lex] -- c\n-* c *-\nI = ideal(x^2+y^2-1,\n x-y)\nT = tropicalVariety I\nrays T", circle},
		{"kk = ZZ/101\nR = kk[a..c, x_(1,1)..x_(1,2)]\nf = a +\n b\nI = ideal {f^2, x_(1,2)}", " | a b c x_1_1 x_1_2 | a^2 + 2*a*b + b^2, x_1_2 | mod 101"},
		{"R = QQ[x,y]; I = ideal\"x2+y2-1,x-y\"; L = decompose I", circle},
		{"R = frac(QQ[t])[x,y]; ideal(x - 1/t)", "t | x y | t*x - 1"},
		{"K = toField(QQ[a]/(a^2-2)); R = K[x]; I = ideal(x - a^3)", " | x | x - 2*a | a^2 - 2"},
		{"R = QQ[x,y]\nI = ideal(x^2+y^2-1) + ideal(x-y)\ngens gb I\nend\nI = ideal x", circle},
		{"i1 : R = QQ[x,y]\n\no1 = R\n\no1 : PolynomialRing\n\ni2 : I = ideal(x^2+y^2-1, x-y)\n\n             2\no2 = ideal (x  + 1)\n", circle},
		{"R = QQ[x, Inverses => true, MonomialOrder => Lex]\nI = ideal(x + x^-1)", " | x | x^2 + 1 | torus"},
	},
	gfan: {
		{"Q[x,y]\n{x2+y2-1,\nx-y}\n{(1,0)}\n{(1,1)}", circle},
		{"Z/7Z[x1,x2]{x12x2+3/2x2^2}", " | x1 x2 | x1^2*x2 + 3/2*x2^2 | mod 7"},
		{"{ab-cd2}\n(1,1,1,1)", " | a b c d | -c*d^2 + a*b"},
	},
	phcpack: {
		{"2\n x**2 + y^2\n - 1.0E+00;\n x - y;\n\nTITLE : a circle; cut\nTHE SOLUTIONS :\n2 2\n===", circle},
		{" 1 2\n(1.5 + 2*i)*x*y**-1 + I;", " | x y | 2*x*I + y*I + 3/2*x | I^2 + 1 | torus"},
		{"1\n(1.0 + 0.0*i)*x - 2;", " | x | x - 2"},
	},
	msolve: {
		{"x, y\n0\nx^2+y^2\n-1,\nx-y", circle},
		{"y,x,unused\n65521\nx-y\n", " | y x unused | -y + x | mod 65521"},
	},
	sage: {
		{"R.<x,y> = PolynomialRing(QQ, 2, order='lex') # c\nI = R.ideal([x**2+y^2-1,\n  x-y])\nG = I.groebner_basis()\nprint(G)", circle},
		{"R.<x,y>=GF(7)[]\nI=ideal(x-QQ(1)/2)", " | x y | x - 1/2 | mod 7"},
		{"'''\nI = ideal(1)\n'''\nR.<x,y> = QQ[]\nf = x^2 + y^2 \\\n - 1\nJ = ideal(f, x - y)", circle},
		{"var('i e ie')\nideal(i - e, ie)", " | e i ie | -e + i, ie"},
		{"R = QQ['u,v']\nx, y = R.gens()\nI = (x^2+y^2-1, x-y)*R", circle},
		{"R = PolynomialRing(GF(7), 'x', 2)\nR.inject_variables()\nideal(x0 - x1)", " | x0 x1 | x0 - x1 | mod 7"},
		{"R = PolynomialRing(QQ, 2, 'z'); x = R.gens(); J = Ideal(x[0]*x[1])", " | x_0 x_1 | x_0*x_1"},
		{"K.<s> = PuiseuxSeriesRing(QQ)\nR.<y> = K[]\nf = y^2 - s^(1/2)", "s | y | y^2 - s | root 2"},
		{"K.<z> = CyclotomicField(6)\nR.<y> = K[]\nR.ideal(y - z^2)", " | y | y - z + 1 | z^2 - z + 1"},
		{"x = polygen(QQ)\nK.<a> = NumberField(x^3 - 2)\nR.<x> = K[]\nR.ideal(x - a^4)", " | x | x - 2*a | a^3 - 2"},
		{"x, y = var('x y')\nsolve([x^2 + y^2 == 1, x == y], x, y)", circle},
		{"sage: R.<x,y> = QQ[]\nsage: I = ideal(x^2+y^2-1,\n....: x-y); I\nIdeal (x^2 + y^2 - 1, x - y) of Multivariate\nsage: I.dimension()\n0", circle},
		{"R.<x> = LaurentPolynomialRing(QQ)\nL = [x - 1/x]", " | x | x^2 - 1 | torus"},
	},
	oscar: {
		{"using Oscar\n#= c #= d =# =#\nR, (x, y) = polynomial_ring(QQ, [\"x\", \"y\"])\nI = ideal(R, [x^2+y^2-1, 2//2*x-y])\ntropical_variety(I)", circle},
		{"R, (x, y) = QQ[:x, :y];\nf = x^2+y^2-1\nI = ideal([f, x-y])", circle},
		{"R, x = polynomial_ring(GF(5), :x => (1:2, 1:2))\nideal([2x[1,2]^2 - x[2,1]])", " | x_1_1 x_2_1 x_1_2 x_2_2 | 2*x_1_2^2 - x_2_1 | mod 5"},
		{"R, (x, y) = QQ[:x, :y]\nI = ideal([x^2+y^2-QQ(2,2), x-y])\nG = groebner_basis(I; ordering=lex(R))", circle},
		{"K, t = rational_function_field(QQ, \"t\")\nR, v = polynomial_ring(K, 2)\nI = ideal([v[1] - t*v[2]])", "t | v_1 v_2 | -t*v_2 + v_1"},
		{"R = @polynomial_ring(QQ, :x => 1:2)\nusing Oscar\nideal([x1 - x2])", " | x1 x2 | x1 - x2"},
	},
	mathematica: {
		{"(* a (* b *) *)\nf = x^2 + y^2;\neqs = {f == 1, x == y};\nNSolve[eqs, {x, y}]", circle},
		{"Solve[x^2 + y^2 == 1 && x == y, {y, x}]", " | y x | y^2 + x^2 - 1, -y + x"},
		{"GroebnerBasis[{x y/2 z - 1.5`10*^1}, {x, y, z}, Modulus -> 7]", " | x y z | 1/2*x*y*z - 15 | mod 7"},
		{"{Sqrt[2] \\[Alpha] == Subscript[x, 1] + x[2] (xy + x)}", " | x x_1 x_2 xy α | -x*x_2 - x_2*xy + α*w - x_1 | w^2 - 2"},
		{"a = x^2 + y^2 == 1; Solve[{a, x == y}, {x, y}] // N", circle},
		{"In[1]:= eqs = {x^2 + y^2 == 1, x == y}\nOut[1]= {x^2 + y^2 == 1, x == y}", circle},
	},
	maple: {
		{"restart;\nwith(Groebner): # c\nf := x^2 + y^2\n - 1:\nF := [f, x - y];\nG := Basis(F, tdeg(x, y));", circle},
		{"sys := {x^2 + y^2 = 1, x = y}: vars := {x, y}:", circle},
		{"a := x^2 + y^2 = 1; b := x = y; solve({a, b}, {x, y});", circle},
		{"J := <x^2 + y^2 - 1, x - y>;", circle},
		{"Groebner[Basis]([x[1]*y - 1], plex(y, x[1]), characteristic = 3);", " | y x_1 | y*x_1 - 1 | mod 3"},
		{"alias(a = RootOf(_Z^2 - 2)): solve({x - a^3*t}, x);", "t | x | -2*t*a + x | a^2 - 2"},
	},
	latex: {
		{"\\begin{align*}\nx^{2} + y^2 &= 1, \\label{a} \\\\[2pt] % c\nx &= y.\n\\end{align*}", circle},
		{"Let $x$ and $y$ satisfy \\[ \\left\\{ \\begin{array}{rcl} x^2 &+& y^2 = 1 \\\\ x &=& y \\end{array} \\right. \\] in $\\mathbb{C}^2$.", circle},
		{"$I = \\langle x^2 + y^2 - 1,\\ x - y \\rangle \\subset \\mathbb{Q}[x, y]$", circle},
		{"\\[ I = (x^2 + y^2 - 1, x - y). \\]", circle},
		{"\\begin{align} f_1 &= x^2 + y^2 \\nonumber \\\\ &\\quad - 1 = 0 \\\\ f_2(x, y) &= x - y \\end{align}", " | x y | x^2 + y^2 - 1, x - y"},
		{"$$x^2 + y^2 - 1 = x - y = 0$$", " | x y | x^2 + y^2 - x + y - 1, x - y"},
		{"\\frac12 x^2_1x_{2,3} - \\dfrac{\\alpha t}{3}\n\\sqrt[3]{8}\\,xy", "t | x x_1 x_2_3 y α | 1/2*x_1^2*x_2_3 - 1/3*t*α, 2*x*y"},
		{"$y = t^{\\frac{3}{2}} \\quad\\text{and}\\quad \\mathrm{i} x = 1$", "t | x y | -t^3 + y, x*I - 1 | root 2 | I^2 + 1"},
	},
}

var refused = map[language][]sample{
	native: {
		{"x - 1\nthe circle x^2 + y^2 = 1", "line 2, column 1: this looks like a title"},
		{"x\xfd - 1", "code page"},
		{"vars: x, y\nx - y", `"vars" is no header`},
	},
	singular: {
		{"ring r = 0,(x,y),dp; ideal i = xy; i = sat(i, x)[1];", "sat(…) cannot be followed"},
		{"ring r = 0,(x,y),dp; ideal i = xy;\nideal j = radical(i);", "line 2, column 11: radical(…)"},
		{"ring r = 0,(x,y),dp; ideal i = x; ideal j = y;", "another ideal"},
		{"ring r = 0,(x,y),dp; ideal i = x, y; i[1] = y;", "a change to one entry"},
		{"ring r = 0,(x,y),dp; ideal i = x; for (int k = 1; k < 3; k++) { i = i, y^k; }", `"for" cannot be followed`},
		{"ring r = 0,(x,y),dp; ideal i = x; execute(\"i = y\");", "execute(…)"},
		{"ring r = 0,(x,y),dp; qring q = std(x2); ideal i = y;", "qring"},
		{"ring r = (9,a),x,dp; ideal i = x;", "not 9"},
		{"ring r = 0,x,dp; int c = 3; ideal i = x - c/2;", "drops the remainder"},
		{strings.Repeat("ring r = 0,x(1..1000),dp;", 101), "limit of 100000 variables"},
		{"ideal i = x2+y2-1;", "without a ring"},
		{"int n = 2\nring r = 7,x,dp; ideal i = x;", "a second assignment"},
		{"ring r = integer,x,dp; ideal i = x;", "integers"},
		{"ring r = 0,(x,y),dp; ideal i = x2/y;", "y is divided by"},
		{"ring r = 0,(x,y),dp; ideal i = 3 / 2*x;", "drops the remainder"},
		{"ring r = 0,(x,y),dp; ideal i = xz;", "xz is no variable of the ring"},
		{"ring r = (7,a),x,dp; minpoly = a2+1; ideal i = x-a;", "characteristic 7"},
	},
	macaulay2: {
		{"R = QQ[x,y]\nI = ideal(x*y)\nJ = saturate(I, x)", "saturate(…) cannot be followed"},
		{"R = QQ[x,y]\nI = ideal(x*y)\nJ = I : x", "cannot be followed"},
		{"R = QQ[x,y]\nI = ideal(x*y)\ntropicalVariety radical I", "radical"},
		{"R = QQ[x,y]/(x^2)\nI = ideal y", "quotient ring"},
		{"R = QQ[x,y]; I = ideal(x,y); S = ZZ/7[x,y]; J = sub(I, S)", "sub(…)"},
		{"R = QQ[x,y]\nf = x\n - y\nideal f", "does not continue"},
		{"R = ZZ[x]\nI = ideal x", "integers"},
		{"R = GF(4)[x]\nI = ideal x", "not 4"},
		{"R = QQ[x,y, SkewCommutative => true]\nI = ideal x", "SkewCommutative"},
		{"R = QQ[x,y]\nf = x\n + y\nideal f", "does not continue"},
	},
	gfan:    {{"Q[x,y]{x}{x+y}{y}", "a further list"}, {"Z/6Z[x]{x}", "not 6"}},
	phcpack: {{"3\nx;\ny;", "only 2"}, {"1 3\nx*y;", "3 unknowns"}, {"1\n1,5*x;", "decimal comma"}},
	msolve:  {{"x,y\n4\nx", "not 4"}, {"x,y\n0\nz", "z is no variable"}},
	sage: {
		{"R.<x,y> = QQ[]\nL = [x]\nL.append(y)\nideal(L)", "append(…)"},
		{"R.<x,y> = QQ[]\nI = ideal(x)\nI += ideal(y)", "+="},
		{"R.<x,y> = QQ[]\nI = ideal(x*y).radical()", "cannot be followed"},
		{"var('x')\nk = [GF(7)]\nideal(x)", "GF(…)"},
		{"R.<x,y> = QQ[]; L = [x, y]; L[0] = x - 1; ideal(L)", "a change to one entry of L"},
		{"R.<x,y> = QQ[]; L = [x, y]; L.clear(); ideal(L)", "clear(…)"},
		{"var('x'); solve([x == e], x)", "e is no algebraic number"},
		{"R = f(7)\nR.ideal(x)", `"R" is no ring`},
		{"R.<x,y> = Qp(5)[]\nideal(x)", "Qp(5)"},
		{"R.<x,y> = QQ[]\nS.<a,b> = R.quotient(x^2)\nideal(a)", "R.quotient"},
		{"R.<x,y> = QQ[]\nideal([x^k for k in [1,2]])", `"for"`},
	},
	oscar: {
		{"R, (x, y) = QQ[:x, :y]\nL = [x]\npush!(L, y)\nideal(L)", "push!"},
		{"R, (x, y) = QQ[:x, :y]\nideal([1//2x])", "how far the divisor reaches"},
		{"R, (x, y) = QQ[:x, :y]\nideal([x^2y])", "into the exponent"},
	},
	mathematica: {
		{"{xy == 1, x == y}", "xy is one name and no product"},
		{"f = x; f++\nSolve[{f == 0}, x]", "f++"},
		{"{x == Pi}", "Pi is no algebraic number"},
		{"eqs = {a x == 1, y == 0}; a = 2;", "a gets a value only after"},
		{"GroebnerBasis[{x - y}, {x}, {y}]", "--eliminate"},
		{"eqs = {x == 1, y == 0}; AppendTo[eqs, z == 0]", "AppendTo"},
		{"eqs = {x == 1, y == 0} /. x -> 2", "cannot be followed"},
	},
	maple: {
		{"F := [x, y - 1]; Basis(F, tdeg(x, y)) mod 7;", "mod 7"},
		{"F := [seq(x^k, k = 1..2)];", "seq(…)"},
		{"F := [x - 1, y]; G := [F[1]];", "cannot be followed"},
	},
	latex: {
		{"$x^23 = 1$", "only the first digit"},
		{"$x_1 + \\dots + x_9 = 0$", `\dots cannot be followed`},
		{"\\[ ax = 1 \\] where $a = 2$", "running text"},
		{"$\\langle x \\rangle \\subset \\mathbb{F}_7[x]$", "beside an ideal"},
		{"\\begin{align} & x + y \\\\ & - x \\end{align}", "unclear whether this row continues"},
		{"\\[ x = 1", "never ends"},
	},
}

func TestEachLanguageIsRead(t *testing.T) {
	for language := range maple + 1 {
		for _, s := range slices.Concat(readable[language], followed[language]) {
			if got, err := describe(s.text, Roles{}, Everything); got != s.want {
				t.Errorf("%v: %q:\ngot  %q, %v\nwant %q", language, s.text, got, err, s.want)
			}
		}
	}
}

func TestWhatCannotBeFollowedIsRefusedByName(t *testing.T) {
	for language := range maple + 1 {
		for _, s := range slices.Concat(refused[language], notFollowed[language]) {
			if got, err := describe(s.text, Roles{}, Everything); err == nil || !strings.Contains(err.Error(), s.want) || strings.Contains(err.Error(), "internal") {
				t.Errorf("%v: %q:\ngot  %q, %v\nwant %q", language, s.text, got, err, s.want)
			}
		}
	}
}

func TestEachLanguageIsReadAsPeopleSaveIt(t *testing.T) {
	for language := range maple + 1 {
		for _, s := range slices.Concat(readable[language], followed[language]) {
			for _, text := range []string{
				"\ufeff" + strings.ReplaceAll(s.text, "\n", "\r\n") + "\r\n\r\n",
				"\n\n" + strings.ReplaceAll(s.text, "\n", " \t\r"),
				strings.ReplaceAll(s.text, " ", "\u00a0"),
				strings.ReplaceAll(s.text, " - ", " − "),
				"The system of Example 4\n\n" + s.text,
			} {
				if got, err := describe(text, Roles{}, Everything); got != s.want {
					t.Errorf("%v: %q:\ngot  %q, %v\nwant %q", language, text, got, err, s.want)
				}
			}
		}
	}
}

func TestARingIsHonouredOrRefused(t *testing.T) {
	for _, c := range []struct {
		text  string
		flags Roles
		need  Need
		want  string
	}{
		{"ring r = 7,(x,y),dp; ideal i = x;", Roles{}, BaseIfT, "line 1, column 10: this question is answered in characteristic 0 only"},
		{"ring r = (0,t),x,dp; ideal i = x-t;", Roles{}, NoBase, "the ring has t in its field of coefficients"},
		{"ring r = (0,t),x,dp; ideal i = x-t;", Roles{Unknowns: []string{"x", "t"}}, NoBase, " | x t | x - t"},
		{"ring r = (0,c),x,dp; ideal i = x-c;", Roles{}, BaseIfT | Family, " | x | x - c | params c"},
		{"ring r = (0,c,t),x,dp; ideal i = x-ct;", Roles{}, BaseIfT | Parametric, "t | x | -t*c + x | params c"},
		{"ideal i = x2y-1;", Roles{Unknowns: []string{"x", "y"}}, NoBase, " | x y | x^2*y - 1"},
		{"ring r = 0,(y,x),dp; poly f = x2-y;", Roles{}, AlwaysBase, "y | x | x^2 - y"},
		{"ring r = 0,(x,y,z),dp; poly f = x2-y;", Roles{Unknowns: []string{"y", "x"}}, NoBase, " | y x | x^2 - y"},
	} {
		if got, err := describe(c.text, c.flags, c.need); got != c.want && (err == nil || !strings.Contains(err.Error(), c.want)) {
			t.Errorf("%q: got %q, %v; want %q", c.text, got, err, c.want)
		}
	}
}
