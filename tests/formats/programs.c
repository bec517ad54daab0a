/* Maps as programs and pages keep them, where reading takes inference. */
#include <ctype.h>

#include "base/buffer.h"
#include "check.h"
#include "specimen.h"
#include "terminal.h"

#define X1 "0.5*x - 0.25*y + 1"
#define Y1 "0.4*y"
#define X2 "-0.3*x + 0.1*y"
#define Y2 "1.5 + 0.6*y + 0.2*x"
#define X3 "-2"
#define Y3 "y/8 + 0.75"

/* In the order a b e c d f. */
#define BY_ROWS                                                                                    \
    "m = [[.5,-.25,1,0,.4,0],\n[-.3,.1,0,.2,.6,1.5],\n[0,0,-2,0,.125,.75]]\np = [.5,.3,.2]\n"

static Document document;

/* clang-format off */
static const struct {
    const char *text, *said;
} FORMS[] = {
    {"r = random()\nif r < 0.5:\n    x, y = " X1 ", " Y1 "\nelif r < 0.8:\n    x, y = " X2 ", " Y2 "\nelse:\n    x, y = " X3 ", " Y3 "\n",
     "3 maps were read from the formulas on lines 3-7; the weights come from the tests that start on line 2"},
    {"int main(void)\n{\n  for (int i = 0; i < 9000; i++) {\n    int r = rand() % 100;\n"
     "    if (r < 50) { nx = " X1 "; ny = " Y1 "; }\n    else if (r < 80) { nx = " X2 "; ny = " Y2 "; }\n"
     "    else { nx = " X3 "; ny = " Y3 "; }\n    x = nx; y = ny;\n    plot(320 + 60*x, 480 - 40*y);\n  }\n}\n", "lines 5-7"},
    {"switch (rand() % 10) {\ncase 0: case 1: case 2: case 3: case 4:\n q.x = .5f*p.x - .25f*p.y + 1; q.y = .4f*p.y; break;\n"
     "case 5: case 6: case 7:\n q.x = -.3f*p.x + .1f*p.y; q.y = .2f*p.x + .6f*p.y + 1.5f; break;\n"
     "default:\n q.x = -2; q.y = .125f*p.y + .75f;\n}\n", "weights come from the tests"},
    {"if r <= .5\n x(i) = .5*x(i-1) - .25*y(i-1) + 1;\n y(i) = .4*y(i-1);\nelseif r <= .8\n x(i) = -.3*x(i-1) + .1*y(i-1);\n"
     " y(i) = .2*x(i-1) + .6*y(i-1) + 1.5;\nelse\n x(i) = -2;\n y(i) = .125*y(i-1) + .75;\nend\n", "formulas"},
    {"def top(x, y):\n    return (" X1 ", " Y1 ")\ndef side(x, y):\n    return (" X2 ", " Y2 ")\n"
     "def stalk(x, y):\n    return (" X3 ", " Y3 ")\nchances = [5, 3, 2]\n", "weights come from line 7"},
    {"def f2(x, y): return (" X1 ", " Y1 ")\ndef f3(x, y): return (" X2 ", " Y2 ")\n"
     "def f1(x, y): return (" X3 ", " Y3 ")\nchances = [5, 3, 2]\n", "formulas on lines 1-3"},
{"| part | chance | new x | new y |\n|---|---|---|---|\n| top | 50% | 0.5x - 0.25y + 1 | 0.4y |\n"
     "| side | 30% | -0.3x + 0.1y | 0.2x + 0.6y + 1.5 |\n| stalk | 20% | -2 | 0.125y + 0.75 |\n", "formulas on lines 3-5"},
    {"1\t" X1 "\t" Y1 "\t.5\n2\t" X2 "\t" Y2 "\t.3\n3\t" X3 "\t" Y3 "\t.2\n", "formulas on lines 1-3"},
    {ROWS("0.5x\t", "\t", "\n"), ""},
{"a = mat2d.fromValues(.5, 0, -.25, .4, 1, 0);\nb = mat2d.fromValues(-.3, .2, .1, .6, 0, 1.5);\n"
     "c = mat2d.fromValues(0, 0, 0, .125, -2, .75);\nodds = [.5, .3, .2];\n", "a,c,b,d,e,f"},
{"(cond ((< r .5) (setq nx (+ (* .5 x) (* -.25 y) 1)) (setq ny (* .4 y)))\n"
     " ((< r .8) (setq nx (+ (* -.3 x) (* .1 y))) (setq ny (+ 1.5 (* .6 y) (* .2 x))))\n"
     " (t (setq nx -2) (setq ny (+ (/ y 8) .75))))\n", "weights come from the tests"},
    {"if (r .lt. .5) then\n xn = " X1 "\n yn = " Y1 "\nelse if (r.le..8) then\n xn = " X2 "\n yn = " Y2 "\n"
     "else\n xn = " X3 "\n yn = " Y3 "\nend if\n", "weights come from the tests"},
    {"if ($r -lt .5) { $nx = .5*$x - .25*$y + 1; $ny = .4*$y }\nelseif ($r -lt .8) { $nx = " X2 "; $ny = " Y2 " }\n"
     "else { $nx = " X3 "; $ny = " Y3 " }\n", "weights come from the tests"},
    {"case 0: a = .5; b = -.25; c = f = 0; d = .4; e = 1; p = .5; break;\n"
     "case 1: a = -.3; b = .1; c = .2; d = .6; e = 0; f = 1.5; p = .3; break;\n"
     "case 2: a = b = c = 0; d = .125; e = -2; f = .75; p = .2; break;\n", ""},
    {"usual = \"" ROW1(",") ",.5, " ROW2(",") ",.3, " ROW3(",") ",.2\"\n", ""},
{"$$f_1(x,y) = \\left(\\frac{1}{2}x - 0.25y + 1,\\; 0.4y\\right)$$ with probability 50%\n"
     "$$f_2(x,y) = (-0.3x + 0.1y,\\; 0.2x + 0.6y + 1.5)$$ with probability 30%\n"
     "$$f_3(x,y) = (-2,\\; 0.125y + 0.75)$$ with probability 20%\n", "formulas on lines 1-3"},
    {"A1 = [.5 -.25; 0 .4]; t1 = [1; 0];\nA2 = [-.3 .1; .2 .6]; t2 = [0; 1.5];\nA3 = [0 0; 0 .125]; t3 = [-2; .75];\n"
     "odds = [.5 .8 1];\n", "matrices on lines 1-3; the weights come from line 4; the weights were taken for running sums"},
    {"linear = [[[.5,-.25],[0,.4]], [[-.3,.1],[.2,.6]], [[0,0],[0,.125]]]\nshift = [[1,0],[0,1.5],[-2,.75]]\n"
     "weights = [.5,.3,.2]\n", "matrices"},
    {"m = [(.5, [[.5,-.25],[0,.4]], [1,0]),\n(.3, [[-.3,.1],[.2,.6]], [0,1.5]),\n(.2, [[0,0],[0,.125]], [-2,.75])]\ns = .5\n", "matrices"},
    {"m = [[[.5,-.25,1],[0,.4,0]],\n[[-.3,.1,0],[.2,.6,1.5]],\n[[0,0,-2],[0,.125,.75]]]\nprob = [.5,.3,.2]\n", "a,b,e,c,d,f"},
    {"m = [[[.5,-.25,1],[0,.4,0],[0,0,1]],\n[[-.3,.1,0],[.2,.6,1.5],[0,0,1]],\n[[0,0,-2],[0,.125,.75],[0,0,1]]]\n"
     "prob = [.5,.3,.2]\n", "a,b,e,c,d,f"},
    {"class Plant {\n  void build() {\n    size(640, 480);\n" ROWS("    add(new Map(", "f, ", "f));\n") "    stroke(0, 255, 0);\n"
     "    for (int i = 0; i < 5000; i++) { step(); }\n  }\n}\n", "rows on lines 4-6"},
    {"var m = new[] {\n new Matrix3x2(.5f, 0f, -.25f, .4f, 1f, 0f),\n new Matrix3x2(-.3f, .2f, .1f, .6f, 0f, 1.5f),\n"
     " new Matrix3x2(0f, 0f, 0f, .125f, -2f, .75f)};\nvar p = new[] {.5, .3, .2};\n", "a,c,b,d,e,f"},
    {BY_ROWS "u = t[0]*x + t[1]*y + t[2]\nv = t[3]*x + t[4]*y + t[5]\n", "a,b,e,c,d,f, as line 5 says"},
    {"[{xx:.5,xy:-.25,yx:0,yy:.4,tx:1,ty:0,chance:.5},\n{xx:-.3,xy:.1,yx:.2,yy:.6,tx:0,ty:1.5,chance:.3},\n"
     "{xx:0,xy:0,yx:0,yy:.125,tx:-2,ty:.75,chance:.2}]\n", ""},
    {"<table><tr><th>a<th>b<th>c<th>d<th>e<th>f<th>p</tr>\n" ROWS("<tr><td>", "</td>\n<td>", "</td></tr>\n") "</table>\n", ""},
    {"map,a,b,c,d,e,f,p\n" ROWS("leaf,", ",", "\n") "Total,0.2,-0.15,0.2,1.125,-1,2.25,1\n", ""},
    {".5 " ROW1(" ") "\n.3 " ROW2(" ") "\n.2 " ROW3(" ") "\n", "p comes first"},
};

static const struct {
    const char *text;
    int line;
    const char *cause;
} REFUSALS[] = {
    {"int main(void)\n{\n    return 0;\n}\n", 0, "no table, matrices or formulas"},
    {"x, y = 0.5*x + 0.1*y + wind, 0.5*y\nx = 0.5*x + wind\n", 2, "depends on 'wind'"},
    {"if r < .5:\n x, y = " X1 ", " Y1 "\nelif r < .8:\n x, y = " X2 ", " Y2 "\nelse:\n x, y = sin(x), y*y\n", 1, "more branches"},
    {"m <- matrix(c(0,0,0,.2,.8,-.1,.1,.8,.2,.2,-.3,.2,-.1,.3,.3,.2), 4)\n", 1, "16 numbers"},
    {"let f1 = affine(" ROW1(",") ") in\nlet f2 = affine(" ROW2(",") ") in\nlet g = 1 in\n"
     "let f3 = affine(" ROW3(",") ",.2) in\nlet f4 = affine(" ROW1(",") ",.2) in\n", 1, "has 6 numbers, but line 4 has 7"},
    {"for i in range(9000):\n    p = midpoint(p, choice(corners))\n", 0, "runs no code"},
{"[{m11: .5, m12: 0, m21: 0, m22: .5, east: 0, north: 0},\n"
     "{m11: .5, m12: 0, m21: 0, m22: .5, east: 1, north: 0}]\n", 1, "but not its shift"},
{"A = [.5 0; 0 .5]\nB = [.5 .1; 0 .5]\n", 1, "no vector"},
    {"u = a*x + b*y + e\nv = c*x + d*y + f\n", 1, "no table of their numbers"},
    {"<flame name=\"a\">\n<xform weight=\"1\" coefs=\".5 0 0 .5 0 0\"/>\n</flame>\n", 0, "Apophysis flame"},
    {"iterations 50000\nelement {\n x .5\n y .5\n asym 1\n shear 0\n}\n", 0, "GIMP"},
    {"leaf {\n reset=2004 type=ifs ifsfile=mine.ifs ifs=oak\n}\n", 0, "open mine.ifs with --entry oak"},
};
/* clang-format on */

static int read_text(const char *text)
{
    Error error;
    int count;
    require(specimen_read(text, strlen(text), &document, &count, &error), "%s", error.text);
    return count;
}

TEST(every_form_gives_the_same_maps_and_says_what_was_inferred)
{
    for (int i = 0; i < COUNT(FORMS); i++) {
        specimen_expect(FORMS[i].text, &document);
        assert_contains(document.warning.text, FORMS[i].said);
    }
}

TEST(so_does_every_encoding_line_end_and_letter_case)
{
    for (int i = 0; i < COUNT(FORMS); i++) {
        char upper[1000] = "";
        for (int at = 0; FORMS[i].text[at]; at++)
            upper[at] = (char)toupper((unsigned char)FORMS[i].text[at]);
        assert_true(specimen_expect_respelled(FORMS[i].text));
        specimen_expect(upper, &document);
    }
}

TEST(refusals_name_the_true_cause)
{
    for (int i = 0; i < COUNT(REFUSALS); i++)
        specimen_expect_refusal(REFUSALS[i].text, REFUSALS[i].line, REFUSALS[i].cause);
}

TEST(a_y_from_the_new_x_is_drawn_as_the_program_draws_it)
{
    read_text("if (r < .5) {\n x = .5*x + .2*y + 1;\n y = .4*x + .5*y;\n} else {\n x = .5*x;\n y = "
              ".5*y;\n}\n");
    assert_contains(document.warning.text, "line 3 uses the new x");
    for (int i = 0; i < 6; i++)
        assert_near(map_get(document.system.maps, 2, i),
                    ((const double[]){.5, .2, .2, .58, 1, .4})[i], 1e-15);
}

TEST(scales_and_angles_become_coefficients)
{
    read_text("r s theta phi e f\n.5 .4 90 180 1 2\n.5 .5 0 0 0 0\n");
    assert_contains(document.warning.text, "degrees");
    for (int i = 0; i < 6; i++)
        assert_near(map_get(document.system.maps, 2, i), ((const double[]){0, 0, .5, -.4, 1, 2})[i],
                    1e-15);
}

TEST(a_label_that_holds_a_spelt_comparison_stays_as_it_is)
{
    read_text(".5 0 0 .5 0 0 .5 Bourg-le Roi\n.5 0 0 .5 1 0 .5 my.ge.leaf\n");
    assert_string_equal(document.system.maps[0].label, "Bourg-le Roi");
    assert_string_equal(document.system.maps[1].label, "my.ge.leaf");
}

TEST(unnamed_angles_are_suspected)
{
    read_text(
        "new AffineTransform(.5, .4, 49, 49, 1, 2),\nnew AffineTransform(.5, .5, 0, 0, 0, 0)\n");
    assert_contains(document.warning.text, "taken as r,s,theta,phi,e,f");
}

TEST(a_shader_may_give_one_number_for_both_of_a_vector)
{
    read_text(
        "mat2 A[3] = mat2[3](mat2(.5, 0., 0., .5), mat2(.4, .1, 0., .4), mat2(.3, 0., 0., .3));\n"
        "vec2 T[3] = vec2[3](vec2(0.), vec2(1., 2.), vec2(.5));\n");
    for (int i = 0; i < 6; i++)
        assert_near(map_get(document.system.maps + i / 2, 2, 4 + i % 2),
                    ((const double[]){0, 0, 1, 2, .5, .5})[i], 0);
}

TEST(a_table_is_found_after_20000_lines_of_comments)
{
    Buffer text = {0};
    for (int i = 0; i < 20000; i++)
        buffer_print(&text, "# run %d: 1 2 3 4 5 6\n", i);
    buffer_put(&text, PLAIN);
    char *whole = buffer_take(&text);
    specimen_expect(whole, &document);
    free(whole);
}

TEST(several_systems_are_several_entries)
{
    write_file("two.js",
               "const oak = [" ROWS(
                   "[", ",", "],\n") "];\nconst elm = [[.5,0,0,.5,0,0,.5],[.5,0,0,.5,7,0,.5]];\n");
    assert_string_equal(run("$FROND two.js -l | cut -f1").out, "oak\nelm\n");
    assert_contains(run("$FROND two.js -f ifs").err, "the first of 2 systems");
    assert_contains(run("$FROND two.js -e elm -f ifs").out, "0.5 7 0 0.5");
    write_file("page", "First\n" PLAIN "That gives a dragon.\nHere is one more to try:\n" PLAIN);
    assert_string_equal(run("$FROND page -l | cut -f1").out, "First\npage-2\n");
    assert_int_equal(read_text("void f1() { x = .5*x; y = .5*y; }\n"
                               "void f2() { x = .5*x + 1; y = .5*y; }\n"
                               "void g1() { x = .3*x; y = .3*y; }\n"
                               "void g2() { x = .3*x; y = .3*y + 1; }\n"),
                     2);
}

TEST(a_doubtful_order_is_told_and_can_be_given)
{
    write_file("rows.py", BY_ROWS);
    write_file("plain", PLAIN);
    assert_contains(run("$FROND rows.py -f ifs").err, "taken as a,b,e,c,d,f");
    assert_int_equal(
        run("$FROND rows.py --columns a,b,e,c,d,f -f csv >1; $FROND plain -f csv | cmp - 1").status,
        0);
    const Run result = run("$FROND rows.py --columns a,b,c,d,e,g");
    assert_int_equal(result.status, 2);
    assert_contains(result.err, "'g' is no column");
}

TEST(so_is_one_that_hides_behind_the_letters_a_to_f)
{
    write_file("plain", PLAIN);
    write_file("0",
               "[{a:.5,b:-.25,c:1,d:0,e:.4,f:0,p:.5},\n{a:-.3,b:.1,c:0,d:.2,e:.6,f:1.5,p:.3},\n"
               "{a:0,b:0,c:-2,d:0,e:.125,f:.75,p:.2}]\n");
    write_file("1", "part,a,b,c,d,e,f,p\ntop,.5,-.25,1,0,.4,0,.5\nside,-.3,.1,0,.2,.6,1.5,.3\n"
                    "stalk,0,0,-2,0,.125,.75,.2\n");
    for (int i = 0; i < 2; i++) {
        assert_contains(run("$FROND ./%d -f ifs", i).err, "try --columns a,b,e,c,d,f,p");
        assert_int_equal(
            run("$FROND ./%d --columns a,b,e,c,d,f,p -f csv >got; $FROND plain -f csv | cmp - got",
                i)
                .status,
            0);
    }
    read_text("a b c d e f p\n" PLAIN);
    assert_string_equal(document.warning.text, "");
}

TEST(the_explorer_offers_the_readings_of_a_doubtful_order)
{
    write_file("rows.py", BY_ROWS);
    term_frond("rows.py");
    term_expect("Which order?");
    term_expect("read as a c b d e f");
    term_type("\r");
    term_type("s\r");
    assert_int_equal(read_text(read_file("rows.ifs")), 1);
    specimen_expect(read_file("rows.ifs"), &document);
    write_file("angles", ".5 .4 90 180 1 2\n.5 .5 0 0 0 0\n");
    term_frond("angles");
    term_expect("read as r s theta phi e f");
    term_type("\r");
    term_expect("1 0 0 0.5 -0.4 1 2");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_form_gives_the_same_maps_and_says_what_was_inferred),
        cmocka_unit_test(so_does_every_encoding_line_end_and_letter_case),
        cmocka_unit_test(refusals_name_the_true_cause),
        cmocka_unit_test(a_y_from_the_new_x_is_drawn_as_the_program_draws_it),
        cmocka_unit_test(scales_and_angles_become_coefficients),
        cmocka_unit_test(a_label_that_holds_a_spelt_comparison_stays_as_it_is),
        cmocka_unit_test(unnamed_angles_are_suspected),
        cmocka_unit_test(a_shader_may_give_one_number_for_both_of_a_vector),
        cmocka_unit_test(a_table_is_found_after_20000_lines_of_comments),
        SANDBOXED(several_systems_are_several_entries),
        SANDBOXED(a_doubtful_order_is_told_and_can_be_given),
        SANDBOXED(so_is_one_that_hides_behind_the_letters_a_to_f),
        AT_TERMINAL(the_explorer_offers_the_readings_of_a_doubtful_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
