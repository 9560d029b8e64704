package analysis_test

import (
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/analysis/internal/oracle"
	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert"
)

func is(truth bool) int64 {
	if truth {
		return 1
	}
	return 0
}

func distinct(values ...int64) int64 {
	return int64(len(slices.Compact(slices.Sorted(slices.Values(values)))))
}

func times(value int64, values ...int64) (count int64) {
	for _, other := range values {
		count += is(other == value)
	}
	return count
}

func oneOf(value int64, values ...int64) bool { return slices.Contains(values, value) }

// at is false outside the list.
func at(index int64, test func(int64) bool, list ...int64) bool {
	return index >= 0 && index < int64(len(list)) && test(list[index])
}

func equals(a int64) func(int64) bool { return func(b int64) bool { return a == b } }

func lex(a, b, c, d int64) int { return slices.Compare([]int64{a, b}, []int64{c, d}) }

// peak is the greatest load of tasks given as origin, length and height.
func peak(tasks ...int64) (most int64) {
	for instant := int64(-5); instant < 10; instant++ {
		var load int64
		for t := range slices.Chunk(tasks, 3) {
			load += t[2] * is(t[0] <= instant && instant < t[0]+t[1])
		}
		most = max(most, load)
	}
	return most
}

// xcsp3Forms gives constraints, and their meaning in Go. A, B, C and D stand for
// the cells of m[2][2], in 0..3; n is in -2..2.
var xcsp3Forms = map[string]func(a, b, c, d, n int64) bool{
	`<intension> eq(add(A,B,n),mul(C,D,2)) </intension>`:                     func(a, b, c, d, n int64) bool { return a+b+n == c*d*2 },
	`<intension><function> lt( sqr(n), dist(A, B) ) </function></intension>`: func(a, b, _, _, n int64) bool { return n*n < max(a-b, b-a) },
	`<intension> ge(min(A,B,C),max(neg(n),abs(n),1)) </intension>`:           func(a, b, c, _, n int64) bool { return min(a, b, c) >= max(n, -n, 1) },
	`<intension> eq(div(sub(n,A),2),mod(n,2)) </intension>`:                  func(a, _, _, _, n int64) bool { return (n-a)/2 == n%2 },
	`<intension> gt(div(A,n),0) </intension>`:                                func(a, _, _, _, n int64) bool { return n != 0 && a/n > 0 },
	`<intension> eq(pow(n,sub(A,2)),sub(B,1)) </intension>`: func(a, b, _, _, n int64) bool {
		return (n != 0 || a >= 2) && int64(math.Pow(float64(n), float64(a-2))) == b-1
	},
	`<intension> and(eq(A,B,C),ne(C,D,n)) </intension>`:               func(a, b, c, d, n int64) bool { return distinct(a, b, c) == 1 && distinct(c, d, n) == 3 },
	`<intension> not(eq(A,B,C)) </intension>`:                         func(a, b, c, _, _ int64) bool { return distinct(a, b, c) > 1 },
	`<intension> xor(lt(A,B),lt(B,C),lt(C,D)) </intension>`:           func(a, b, c, d, _ int64) bool { return (is(a < b)+is(b < c)+is(c < d))%2 == 1 },
	`<intension> iff(lt(A,B),lt(B,C),le(C,D)) </intension>`:           func(a, b, c, d, _ int64) bool { return (a < b) == (b < c) && (b < c) == (c <= d) },
	`<intension> imp(in(A,set(0,B)),notin(n,set(1,-2))) </intension>`: func(a, b, _, _, n int64) bool { return !oneOf(a, 0, b) || !oneOf(n, 1, -2) },
	`<intension> or(in(A,set()),in(n,-1..1)) </intension>`:            func(_, _, _, _, n int64) bool { return n*n <= 1 },
	`<intension> eq(add(lt(A,B),lt(C,D)),n) </intension>`:             func(a, b, c, d, n int64) bool { return is(a < b)+is(c < d) == n },
	`<intension> if(mod(A,2),lt(B,C),n) </intension>`:                 func(a, b, c, _, n int64) bool { return a%2 == 1 && b < c || a%2 == 0 && n == 1 },
	`<intension> lt(2,1) </intension>`:                                func(_, _, _, _, _ int64) bool { return false },
	`<clause> min(A,1) not(min(B,1)) </clause>`:                       func(a, b, _, _, _ int64) bool { return a > 0 || b == 0 },

	`<extension><list> A n B </list><supports> (3,*,1)(0,9,0) (*, -2, *)(3,0,1) </supports></extension>`:         func(a, b, _, _, n int64) bool { return a == 3 && b == 1 || n == -2 },
	`<extension><list> A B A 2 </list><conflicts> (1,*,1,2)(0,0,1,2)(*,3,2,*)(0,0,0,1) </conflicts></extension>`: func(a, b, _, _, _ int64) bool { return a != 1 && (a != 2 || b != 3) },
	`<extension><list> add(A,B) C </list><supports> (5,*)(0,0) </supports></extension>`:                          func(a, b, c, _, _ int64) bool { return a+b == 5 || a+b+c == 0 },
	`<extension><list> n </list><supports> -2 1..7 </supports></extension>`:                                      func(_, _, _, _, n int64) bool { return n == -2 || n >= 1 },
	`<extension><list> n </list><conflicts> 1..9999999999 </conflicts></extension>`:                              func(_, _, _, _, n int64) bool { return n < 1 },
	`<extension><list> A B </list><supports/></extension>`:                                                       func(_, _, _, _, _ int64) bool { return false },
	`<extension><list> A B </list><conflicts id="t"> (0,1) </conflicts></extension><extension><list> C D </list><conflicts as="t"/></extension>`: func(a, b, c, d, _ int64) bool {
		return lex(a, b, 0, 1) != 0 && lex(c, d, 0, 1) != 0
	},
	`<instantiation><list> m[][] n </list><values> 1x2 *x2 -1 </values></instantiation>`: func(a, b, _, _, n int64) bool { return a == 1 && b == 1 && n == -1 },

	`<allDifferent> m[0][] n 1 </allDifferent>`:                                                 func(a, b, _, _, n int64) bool { return distinct(a, b, n, 1) == 4 },
	`<allDifferent> A add(B,1) sub(C,n) </allDifferent>`:                                        func(a, b, c, _, n int64) bool { return distinct(a, b+1, c-n) == 3 },
	`<allDifferent><list> A B C </list><except> 0 1 </except></allDifferent>`:                   func(a, b, c, _, _ int64) bool { return times(2, a, b, c) < 2 && times(3, a, b, c) < 2 },
	`<allDifferent><matrix> m[][] </matrix></allDifferent>`:                                     func(a, b, c, d, _ int64) bool { return a != b && c != d && a != c && b != d },
	`<allDifferent><list> A B </list><list> C D </list><except> (0,1) </except></allDifferent>`: func(a, b, c, d, _ int64) bool { return lex(a, b, c, d) != 0 || a == 0 && b == 1 },
	`<allEqual> m[][0] add(n,1) </allEqual>`:                                                    func(a, _, c, _, n int64) bool { return a == c && c == n+1 },
	`<allEqual><list> A B C </list><except> 0 </except></allEqual>`:                             func(a, b, c, _, _ int64) bool { return distinct(0, a, b, c) <= 2 },
	`<ordered><list> A B C </list><lengths> n 1 </lengths><operator> le </operator></ordered>`:  func(a, b, c, _, n int64) bool { return a+n <= b && b+1 <= c },
	`<ordered case="strictlyDecreasing"> A B n </ordered>`:                                      func(a, b, _, _, n int64) bool { return a > b && b > n },
	`<lex><matrix> (A,B)(C,D) </matrix><operator> lt </operator></lex>`:                         func(a, b, c, d, _ int64) bool { return lex(a, b, c, d) < 0 && lex(a, c, b, d) < 0 },
	`<lex><list> A B </list><list> C abs(n) </list><list> 1 1 </list><operator> ge </operator></lex>`: func(a, b, c, _, n int64) bool {
		return lex(a, b, c, max(n, -n)) >= 0 && lex(c, max(n, -n), 1, 1) >= 0
	},

	`<sum><list> A B A C 2 </list><coeffs> 2x2 -2 1 3 </coeffs><condition> (gt,D) </condition></sum>`:   func(_, b, c, d, _ int64) bool { return 2*b+c+6 > d },
	`<sum><list> m[0][] </list><coeffs> C n </coeffs><condition> (eq,D) </condition></sum>`:             func(a, b, c, d, n int64) bool { return a*c+b*n == d },
	`<sum><list> m[][] </list><condition> (in,4..6) </condition></sum>`:                                 func(a, b, c, d, _ int64) bool { return oneOf(a+b+c+d, 4, 5, 6) },
	`<sum><list> eq(A,B) n </list><condition> (notin,{0,2}) </condition></sum>`:                         func(a, b, _, _, n int64) bool { return !oneOf(is(a == b)+n, 0, 2) },
	`<count><list> m[][] </list><values> 1 3 </values><condition> (eq,n) </condition></count>`:          func(a, b, c, d, n int64) bool { return times(1, a, b, c, d)+times(3, a, b, c, d) == n },
	`<count><list> m[][] </list><values> 2 </values><condition> (in,1..2) </condition></count>`:         func(a, b, c, d, _ int64) bool { return oneOf(times(2, a, b, c, d), 1, 2) },
	`<count><list> m[][] </list><values> 2 </values><condition> (lt,2) </condition></count>`:            func(a, b, c, d, _ int64) bool { return times(2, a, b, c, d) < 2 },
	`<count><list> A add(B,1) </list><values> C D </values><condition> (gt,n) </condition></count>`:     func(a, b, c, d, n int64) bool { return is(oneOf(a, c, d))+is(oneOf(b+1, c, d)) > n },
	`<nValues><list> m[][] </list><condition> (eq,n) </condition></nValues>`:                            func(a, b, c, d, n int64) bool { return distinct(a, b, c, d) == n },
	`<nValues><list> A B C </list><condition> (gt,1) </condition></nValues>`:                            func(a, b, c, _, _ int64) bool { return distinct(a, b, c) > 1 },
	`<nValues><list> m[][] </list><except> 0 </except><condition> (le,n) </condition></nValues>`:        func(a, b, c, d, n int64) bool { return distinct(0, a, b, c, d)-1 <= n },
	`<nValues><list> A n add(B,1) </list><except> 1 </except><condition> (ne,2) </condition></nValues>`: func(a, b, _, _, n int64) bool { return distinct(1, a, n, b+1)-1 != 2 },
	`<cardinality><list> A B C </list><values> 0 2 </values><occurs> n 1 </occurs></cardinality>`:       func(a, b, c, _, n int64) bool { return times(0, a, b, c) == n && times(2, a, b, c) == 1 },
	`<cardinality><list> A B C </list><values closed="true"> D 2 </values><occurs> 1..2x2 </occurs></cardinality>`: func(a, b, c, d, _ int64) bool {
		return oneOf(times(d, a, b, c), 1, 2) && oneOf(times(2, a, b, c), 1, 2) && oneOf(a, d, 2) && oneOf(b, d, 2) && oneOf(c, d, 2)
	},

	`<minimum><list> A add(B,n) C </list><condition> (eq,D) </condition></minimum>`: func(a, b, c, d, n int64) bool { return min(a, b+n, c) == d },
	`<maximum><list startIndex="1"> A B C </list><index rank="last"> D </index><condition> (gt,n) </condition></maximum>`: func(a, b, c, d, n int64) bool {
		top := max(a, b, c)
		return top > n && (d == 3 && c == top || d == 2 && b == top && c < top || d == 1 && b < top && c < top)
	},
	`<element><list> A B 2 </list><index> n </index><value> C </value></element>`:                 func(a, b, c, _, n int64) bool { return at(n, equals(c), a, b, 2) },
	`<element><list startIndex="-1"> 3 0 3 </list><index> n </index><value> A </value></element>`: func(a, _, _, _, n int64) bool { return at(n+1, equals(a), 3, 0, 3) },
	`<element><list> A B C </list><value> n </value></element>`:                                   func(a, b, c, _, n int64) bool { return oneOf(n, a, b, c) },
	`<element><list> A B C </list><index rank="first"> D </index><condition> (lt,n) </condition></element>`: func(a, b, c, d, n int64) bool {
		return int64(slices.IndexFunc([]int64{a, b, c}, func(v int64) bool { return v < n })) == d
	},
	`<element><matrix startColIndex="1"> (1,2)(0,3) </matrix><index> A B </index><value> C </value></element>`: func(a, b, c, _, _ int64) bool {
		return oneOf(b, 1, 2) && at(2*a+b-1, equals(c), 1, 2, 0, 3)
	},
	`<element><matrix startRowIndex="-1"> (A,B)(C,1) </matrix><index> n D </index><value> 1 </value></element>`: func(a, b, c, d, n int64) bool {
		return d < 2 && at(2*(n+1)+d, equals(1), a, b, c, 1)
	},
	`<channel> m[][] </channel>`: func(a, b, c, d, _ int64) bool {
		x := []int64{a, b, c, d}
		return x[a] == 0 && x[b] == 1 && x[c] == 2 && x[d] == 3
	},
	`<channel><list startIndex="2"> A B </list><list startIndex="1"> C D </list></channel>`: func(a, b, c, d, _ int64) bool { return at(a-1, equals(2), c, d) && at(b-1, equals(3), c, d) },
	`<channel><list> A B </list><list> C D n </list></channel>`:                             func(a, b, c, d, n int64) bool { return at(a, equals(0), c, d, n) && at(b, equals(1), c, d, n) },
	`<channel><list> A B C </list><value> n </value></channel>`:                             func(a, b, c, _, n int64) bool { return times(1, a, b, c) == 1 && at(n, equals(1), a, b, c) },

	`<noOverlap><origins> A B n </origins><lengths> 2 0 1 </lengths></noOverlap>`:                 func(a, _, _, _, n int64) bool { return peak(a, 2, 1, n, 1, 1) < 2 },
	`<noOverlap><origins> A B </origins><lengths> C D </lengths></noOverlap>`:                     func(a, b, c, d, _ int64) bool { return peak(a, c, 1, b, d, 1) < 2 },
	`<noOverlap zeroIgnored="false"><origins> A B </origins><lengths> C D </lengths></noOverlap>`: func(a, b, c, d, _ int64) bool { return a+c <= b || b+d <= a },
	`<cumulative><origins> A n </origins><lengths> B 2 </lengths><ends> C 3 </ends><heights> D 2 </heights><condition> (lt,4) </condition></cumulative>`: func(a, b, c, d, n int64) bool {
		return a+b == c && n == 1 && peak(a, b, d, n, 2, 2) < 4
	},
	`<cumulative><origins> A B 1 </origins><lengths> 2 C 1 </lengths><heights> 1 n 2 </heights><condition> (le,D) </condition></cumulative>`: func(a, b, c, d, n int64) bool {
		return peak(a, 2, 1, b, c, n, 1, 1, 2) <= d
	},

	`<block class="x"><block><group><intension> le(add(%0,%2),%1) </intension><args> m[0][] 1 </args><args> C add(D,1) n </args></group></block></block>`: func(a, b, c, d, n int64) bool {
		return a+1 <= b && c+n <= d+1
	},
	`<group><sum><list> %... </list><condition> (eq,%0) </condition></sum><args> n m[0][] </args><args> 3 B C D </args></group>`: func(a, b, c, d, n int64) bool { return a+b == n && b+c+d == 3 },
	`<group><intension> eq(%0,add(%...)) </intension><args> m[][] </args></group>`:                                               func(a, b, c, d, _ int64) bool { return a == b+c+d },
	`<slide><list> m[][] </list><intension> le(%0,%1) </intension></slide>`:                                                      func(a, b, c, d, _ int64) bool { return a <= b && b <= c && c <= d },
	`<slide circular="true"><list offset="2" collect="3"> m[][] </list><allDifferent> %... </allDifferent></slide>`:              func(a, b, c, d, _ int64) bool { return distinct(a, b, c) == 3 && distinct(c, d, a) == 3 },
	`<slide><list> A B </list><list collect="2"> C D n </list><intension> eq(%0,add(%1,%2)) </intension></slide>`:                func(a, b, c, d, n int64) bool { return a == c+d && b == d+n },
}

func TestXCSP3FormsMeanWhatTheySay(t *testing.T) {
	const head = `<instance format="XCSP3" type="CSP"><variables><array id="m" size="[2][2]"> 0..3 </array><var id="n"> -2..2 </var></variables>`
	domain := []int64{0, 1, 2, 3}
	for form, holds := range xcsp3Forms {
		constraints := cellLetters.ReplaceAllStringFunc(form, func(letter string) string {
			return []string{"m[0][0]", "m[0][1]", "m[1][0]", "m[1][1]"}[letter[0]-'A']
		})
		want := (&oracle.Model{
			Domains: [][]int64{domain, domain, domain, domain, {-2, -1, 0, 1, 2}}, MaximalCost: 1,
			Constraints: []oracle.Constraint{{Scope: []int{4}, Cost: func(v []int64) int64 { return is(!holds(v[0], v[1], v[2], v[3], v[4])) }}},
		}).Solutions()
		in := imported(t, head+"<constraints>"+constraints+"</constraints></instance>")
		if got := oracle.Read(in).Solutions(); !oracle.SameSolutions(got, want) {
			t.Errorf("%s has %d solutions, want %d:\n%s", form, len(got), len(want), in.Text)
		}
		// The count is unknown if the filter leaves a constraint out.
		if got := analysis.Analyze(t.Context(), in, analysis.Options{Level: analysis.AC}).Count(t.Context()); got.Count != strconv.Itoa(len(want)) {
			t.Errorf("%s: the search counts %q, want %d: %q", form, got.Count, len(want), got.Notes)
		}
	}
}

var cellLetters = regexp.MustCompile(`\b[A-D]\b`)

func TestKnownXCSP3Files(t *testing.T) {
	read := func(t *testing.T, name string) string {
		return string(readKnownFile(t, filepath.Join("..", "xcsp3", name)))
	}
	for line := range strings.Lines(read(t, "expected.tsv")) {
		cells := strings.Fields(line)
		if !strings.HasSuffix(cells[0], ".xml") {
			continue
		}
		t.Run(cells[0], func(t *testing.T) {
			t.Parallel()
			text, want := read(t, cells[0]), cells[1]
			if want == "refused" {
				_, err := convert.Convert(t.Context(), xcsp.Parse(text), convert.Options{DropObjective: true})
				if err == nil || !strings.Contains(err.Error(), "<regular>") && !strings.Contains(err.Error(), "<circuit>") {
					t.Fatalf("got %v, want a refusal", err)
				}
				return
			}
			in := imported(t, text)
			if testing.Short() {
				return
			}
			if got := analysis.Analyze(t.Context(), in, analysis.Options{}).Count(t.Context()); got.Count != want {
				t.Errorf("%q solutions, want %s: %q", got.Count, want, got.Notes)
			}
		})
	}
}
