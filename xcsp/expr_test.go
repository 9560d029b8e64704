package xcsp_test

import (
	"fmt"
	"html"
	"math"
	"math/big"
	"testing"

	"github.com/xcspls/xcspls/xcsp"
)

// parseExpr reads an expression over a and b, as a predicate or else as a function.
func parseExpr(notation, text string) *xcsp.Expr {
	if notation != "math" {
		text = html.EscapeString(text)
	}
	body := fmt.Sprintf(`<parameters>int a int b</parameters><expression><%s>%s</%[1]s></expression>`, notation, text)
	in := xcsp.Parse(`<instance><predicates><predicate name="p">` + body + `</predicate></predicates>` +
		`<functions><function name="f" return="int">` + body + `</function></functions></instance>`)
	for _, p := range in.Predicates {
		if p.Body != nil {
			return p.Body
		}
	}
	return nil
}

func TestNotationsAgree(t *testing.T) {
	for _, c := range [][3]string{
		{"infix", "a - b - 1 + a * -2 % b / -a", "add(sub(sub(a,b),1),div(mod(mul(a,-2),b),neg(a)))"},
		{"infix", "a<b || a>=1 && !(b!=2) ^ true", "or(lt(a,b),and(ge(a,1),xor(not(ne(b,2)),true)))"},
		{"infix", "a<b == b>1 != false", "xor(iff(lt(a,b),gt(b,1)),false)"},
		{"infix", "a==1 ? abs(a-b) : b<=0 ? +1 : max(a,pow(b,2))", "if(eq(a,1),abs(sub(a,b)),if(le(b,0),1,max(a,pow(b,2))))"},
		{"postfix", "a b lt a neg -1 if", "if(lt(a,b),neg(a),-1)"},
		{"math", "<apply><minus/><apply><minus/><ci>a</ci></apply><apply><rem/><cn>-3</cn><ci>b</ci></apply></apply>", "sub(neg(a),mod(-3,b))"},
		{"math", "<apply><equivalent/><true/><apply><neq/><ci>a</ci><cn>1</cn></apply></apply>", "iff(true,ne(a,1))"},
	} {
		got, want := formatExpr(parseExpr(c[0], c[1])), formatExpr(parseExpr("functional", c[2]))
		if got != want || want == "?" {
			t.Errorf("%s: got %s, want %s", c[1], got, want)
		}
	}
}

func TestEval(t *testing.T) {
	for text, want := range map[string]string{ // With a = 0 and b = -7.
		"div(b,2)": "-3", "mod(b,2)": "-1", "mod(7,-2)": "1", "pow(a,a)": "1", "abs(b)": "7", "min(a,b)": "-7", "max(a,b)": "0",
		"pow(2,b)": "undefined", "div(1,a)": "undefined", "neg(sub(-9223372036854775807,1))": "undefined",
		"or(eq(a,0),gt(div(b,a),1))": "1", "or(gt(div(b,a),1),eq(a,0))": "1", "or(false,gt(div(b,a),1))": "undefined",
		"and(gt(mod(b,a),1),false)": "0", "and(true,gt(mod(b,a),1))": "undefined", "xor(true,gt(div(b,a),1))": "undefined",
		"if(eq(a,0),5,div(b,a))": "5", "if(ne(a,0),div(b,a),6)": "6", "iff(lt(a,b),le(a,b))": "1", "not(ge(a,b))": "0",
		"allDifferent(a,b,1)": "1", "alldifferent(a,b,add(b,7))": "0",
	} {
		got := "undefined"
		if value, ok := parseExpr("functional", text).Eval([]int64{0, -7}); ok {
			got = fmt.Sprint(value)
		}
		if got != want {
			t.Errorf("%s = %s, want %s", text, got, want)
		}
	}
}

func TestArithmeticNeverWraps(t *testing.T) {
	edges := []int64{math.MinInt64, math.MinInt64 + 1, -1 << 32, -3, -2, -1, 0, 1, 2, 39, 40, 62, 63, 64, 1 << 31, 3037000500, math.MaxInt64}
	for name, exact := range map[string]func(z, a, b *big.Int) *big.Int{
		"add": (*big.Int).Add, "sub": (*big.Int).Sub, "mul": (*big.Int).Mul, "div": (*big.Int).Quo, "mod": (*big.Int).Rem,
		"pow": func(z, a, b *big.Int) *big.Int { return z.Exp(a, b, nil) },
	} {
		e := parseExpr("functional", name+"(a,b)")
		for _, a := range edges {
			for _, b := range edges {
				if b == 0 && (name == "div" || name == "mod") || name == "pow" && (b < 0 || b > 64) {
					continue
				}
				want := exact(new(big.Int), big.NewInt(a), big.NewInt(b))
				if got, ok := e.Eval([]int64{a, b}); ok != want.IsInt64() || ok && got != want.Int64() {
					t.Errorf("%s(%d,%d) = %d, %v, want %v", name, a, b, got, ok, want)
				}
			}
		}
	}
}

// functionalText writes an expression over a and b back.
func functionalText(e *xcsp.Expr) string {
	switch e.Op {
	case xcsp.OpInteger:
		return fmt.Sprint(e.Value)
	case xcsp.OpBoolean:
		return fmt.Sprint(e.Value == 1)
	case xcsp.OpFormal:
		return "ab"[e.Value : e.Value+1]
	}
	text, separator := e.Op.String(), "("
	for _, operand := range e.Operands {
		text, separator = text+separator+functionalText(operand), ","
	}
	return text + ")"
}

// FuzzExpressions checks that whatever a parser accepts can be evaluated, and
// is accepted again in the functional notation.
func FuzzExpressions(f *testing.F) {
	for _, seed := range []string{
		"if(lt(a,b),neg(a),div(-1,b))", "allDifferent(a,b,3)", "a b lt a neg -1 if", "a<b == !(b>1) ? -(a%2) : pow(a,b)",
		"<apply><leq/><ci>a</ci><apply><minus/><cn>3</cn></apply></apply>",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, notation := range []string{"functional", "postfix", "infix", "math"} {
			e := parseExpr(notation, text)
			if e == nil {
				continue
			}
			e.Eval([]int64{0, -7})
			if again := parseExpr("functional", functionalText(e)); formatExpr(again) != formatExpr(e) {
				t.Errorf("%s gives %s, which reads back as %s", notation, formatExpr(e), formatExpr(again))
			}
		}
	})
}
