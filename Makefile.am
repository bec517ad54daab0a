# config.h chooses which extensions the system's headers show, so it comes before all of them.
AM_CPPFLAGS = -include config.h -I$(srcdir)/src \
    $(NCURSES_CFLAGS) $(MPFR_CFLAGS) $(PNG_CFLAGS) $(JPEG_CFLAGS) $(GIF_CFLAGS) \
    $(TEST_CFLAGS) -I$(srcdir)/tests/support
# Without fused multiply-adds, every kernel and machine rounds alike.
AM_CFLAGS = -std=c11 -Wall -Wextra -ffp-contract=off -fno-math-errno -fno-trapping-math \
    -ftree-vectorize

ARFLAGS = cr

bin_PROGRAMS = frond
frond_SOURCES = src/main.c
frond_LDADD = $(ALL_LIBS)

noinst_LIBRARIES = libfrond.a
ALL_LIBS = libfrond.a $(KERNELS) $(MPFR_LIBS) $(PNG_LIBS) $(JPEG_LIBS) $(GIF_LIBS) $(NCURSES_LIBS)

libfrond_a_SOURCES =
include src/base/sources.am
include src/system/sources.am
include src/render/sources.am
include src/render/ifs/sources.am
include src/figure/sources.am
include src/find/sources.am
include src/paint/sources.am
include src/formats/sources.am
include src/formats/read/table/sources.am
include src/editor/sources.am
include src/film/sources.am
include src/term/sources.am
include src/cli/sources.am
include src/ui/sources.am

# The inner loops again, for each instruction set.
KERNELS =
if HAVE_AVX2
KERNELS += libavx2.a
libavx2_a_SOURCES = src/render/kernel_loops.c src/find/collage/batch_loops.c
libavx2_a_CFLAGS = $(AM_CFLAGS) $(AVX2_CFLAGS) -DBUILD_AVX2
endif
if HAVE_AVX512
KERNELS += libavx512.a
libavx512_a_SOURCES = src/render/kernel_loops.c src/find/collage/batch_loops.c
libavx512_a_CFLAGS = $(AM_CFLAGS) $(AVX512_CFLAGS) -DBUILD_AVX512
endif
noinst_LIBRARIES += $(KERNELS)

dist_man_MANS = man/frond.1 man/frond.5
bashcompletiondir = $(datadir)/bash-completion/completions
zshcompletiondir = $(datadir)/zsh/site-functions
dist_bashcompletion_DATA = src/cli/frond.bash
dist_zshcompletion_DATA = src/cli/_frond

EXTRA_DIST = bootstrap src/README tests/README tests/formats/fuzz.c \
    tests/data/format-1.ifs tests/data/format-1-itxt.png tests/data/format-1-backgrounds.ifs

# Tests. Each tests/NAME.test is built from tests/NAME.c. The longest are listed first.
if HAVE_TESTS
TESTS = tests/docs.test
include tests/term/sources.am
include tests/ui/sources.am
include tests/base/sources.am
include tests/system/sources.am
include tests/render/sources.am
include tests/figure/sources.am
include tests/find/sources.am
include tests/paint/sources.am
include tests/formats/sources.am
include tests/editor/sources.am
include tests/film/sources.am
include tests/cli/sources.am
check_PROGRAMS = $(TESTS)
LDADD = libsupport.a $(ALL_LIBS) $(TEST_LIBS)

# The whole program, as a function for that test to call.
tests_formats_faults_test_LDADD = libmain.a $(LDADD)
libmain_a_SOURCES = src/main.c
libmain_a_CPPFLAGS = $(AM_CPPFLAGS) -Dmain=frond_main

check_LIBRARIES = libmain.a libsupport.a
libsupport_a_SOURCES = \
    tests/support/bitmap.c tests/support/bitmap.h \
    tests/support/check.h \
    tests/support/density.c tests/support/density.h \
    tests/support/graphics.c tests/support/graphics.h \
    tests/support/known_target.c tests/support/known_target.h \
    tests/support/link.c tests/support/link.h \
    tests/support/raster.c tests/support/raster.h \
    tests/support/sandbox.c tests/support/sandbox.h \
    tests/support/specimen.c tests/support/specimen.h \
    tests/support/terminal.c tests/support/terminal.h \
    tests/support/zoo.c tests/support/zoo.h
libsupport_a_CPPFLAGS = $(AM_CPPFLAGS) -DBUILD_DIR='"$(abs_builddir)"' \
    -DSOURCE_DIR='"$(abs_srcdir)"'

EXTRA_PROGRAMS = tests/benchmark
tests_benchmark_SOURCES = \
    tests/bench/bench.h \
    tests/bench/depth.c \
    tests/bench/edited.c \
    tests/bench/error.c \
    tests/bench/explorer.c \
    tests/bench/films.c \
    tests/bench/finding.c \
    tests/bench/main.c \
    tests/bench/pixels.c \
    tests/bench/scaling.c \
    tests/bench/speed.c \
    tests/bench/textbook.h
tests_benchmark_LDADD = tests/textbook.o $(LDADD)
EXTRA_DIST += tests/bench/textbook.c

# By a rule of its own, so that -O3 comes after the user's flags.
tests/textbook.o: tests/bench/textbook.c tests/bench/textbook.h
	$(AM_V_CC)$(MKDIR_P) tests && $(COMPILE) -O3 -c -o $@ $(srcdir)/tests/bench/textbook.c

bench: frond$(EXEEXT) tests/benchmark$(EXEEXT)
	tests/benchmark$(EXEEXT)
else
bench check-local:
	@echo "This needs cmocka, libvterm and libsixel; install them and run configure again." >&2; exit 1
endif

# Needs CC=clang and CFLAGS with -fsanitize=fuzzer-no-link; see tests/README.
tests/fuzzer: tests/formats/fuzz.c $(noinst_LIBRARIES)
	$(AM_V_CC)$(MKDIR_P) tests && $(COMPILE) -fsanitize=fuzzer -o $@ $(srcdir)/tests/formats/fuzz.c \
	    $(ALL_LIBS) $(LIBS)

CLEANFILES = tests/benchmark$(EXEEXT) tests/fuzzer
.PHONY: bench
