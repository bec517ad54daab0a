/* frond's exports as other programs see them, and the exports of earlier releases. */
#include "check.h"
#include "sandbox.h"

#define MANY_SCRIPTS "蕨-папоротник-é-100%41"

TEST(a_png_keeps_its_system_through_imagemagick)
{
    static const char *const ENTRIES[] = {
        "plain%41 { .5 0 0 .5 0 0 .5 .5 0 0 .5 1 1 .5 }\n",
        MANY_SCRIPTS " { ; " MANY_SCRIPTS "\n.5 0 0 .5 0 0 .5 ; 🌿\n.5 0 0 .5 1 1 .5\n}\n"};
    if (!have_program("convert"))
        skip();
    for (int i = 0; i < COUNT(ENTRIES); i++) {
        write_file("in.ifs", ENTRIES[i]);
        const Run result =
            run("set -e; $FROND in.ifs -s 40x40 -n 1e4 -o a.png; convert a.png -resize 50%% b.png; "
                "$FROND in.ifs --info >wanted; $FROND a.png --info | cmp - wanted; $FROND b.png "
                "--info | cmp - wanted");
        require(result.status == 0, "%s%s", result.out, result.err);
    }
}

TEST(a_png_from_the_first_release_opens_whole)
{
    const char *entry = run("$FROND $SOURCE/tests/data/format-1-itxt.png -f ifs").out;
    assert_contains(entry, MANY_SCRIPTS " { ; a note\n");
    assert_contains(entry, "center 1,1\n  ; frond: span 0.5\n  ; frond: palette ocean\n");
    assert_contains(entry, "0.5 0 0 0.5 1 1 0.5\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SANDBOXED(a_png_keeps_its_system_through_imagemagick),
        SANDBOXED(a_png_from_the_first_release_opens_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
