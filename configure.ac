AC_INIT([frond], [1.2.0])
AC_CONFIG_SRCDIR([src/main.c])
AC_CONFIG_AUX_DIR([.aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_USE_SYSTEM_EXTENSIONS
AC_PROG_CC
AM_PROG_AR
AC_PROG_RANLIB
AC_SYS_LARGEFILE
m4_ifndef([PKG_PROG_PKG_CONFIG], [m4_fatal([pkg-config is missing: install pkg-config or pkgconf])])
PKG_PROG_PKG_CONFIG

AC_DEFUN([FROND_MISSING], [AC_MSG_ERROR([$1 is missing: install $2 (Debian), $3 (Fedora) or $4 (Arch, Homebrew)])])

AC_SEARCH_LIBS([hypot], [m])
AC_SEARCH_LIBS([pthread_create], [pthread], [], [AC_MSG_ERROR([POSIX threads are missing])])
AC_SEARCH_LIBS([iconv_open], [iconv], [], [AC_MSG_ERROR([iconv is missing])])
# Homebrew keeps its ncurses out of pkg-config's sight, as macOS has an old one of its own.
if brewed=$(brew --prefix ncurses 2>/dev/null); then
    export PKG_CONFIG_PATH="${PKG_CONFIG_PATH:+$PKG_CONFIG_PATH:}$brewed/lib/pkgconfig"
fi
PKG_CHECK_MODULES([NCURSES], [ncursesw >= 6.1], [],
    [FROND_MISSING([ncursesw 6.1], [libncurses-dev], [ncurses-devel], [ncurses])])
# ncurses asks for strict X/Open, which would hide flock and SIGWINCH on the BSDs.
NCURSES_CFLAGS=$(echo " $NCURSES_CFLAGS" | sed 's/ -D_XOPEN_SOURCE=[[0-9]]*//')
PKG_CHECK_MODULES([MPFR], [mpfr >= 4.0], [],
    [FROND_MISSING([MPFR 4], [libmpfr-dev], [mpfr-devel], [mpfr])])
PKG_CHECK_MODULES([PNG], [libpng >= 1.6], [],
    [FROND_MISSING([libpng 1.6], [libpng-dev], [libpng-devel], [libpng])])
PKG_CHECK_MODULES([JPEG], [libjpeg], [],
    [FROND_MISSING([libjpeg-turbo], [libjpeg-dev], [libjpeg-turbo-devel], [libjpeg-turbo or jpeg-turbo])])
# The original libjpeg has the same name for pkg-config, but cannot give four bytes a pixel.
saved_CPPFLAGS=$CPPFLAGS
CPPFLAGS="$CPPFLAGS $JPEG_CFLAGS"
AC_CHECK_DECL([JCS_EXT_RGBA], [],
    [FROND_MISSING([libjpeg-turbo], [libjpeg-dev], [libjpeg-turbo-devel], [libjpeg-turbo or jpeg-turbo])],
    [[#include <stdio.h>
      #include <jpeglib.h>]])
CPPFLAGS=$saved_CPPFLAGS
# giflib ships no file for pkg-config, though some systems add one.
PKG_CHECK_MODULES([GIF], [libgif >= 5.1], [], [
    GIF_LIBS=-lgif
    AC_CHECK_HEADER([gif_lib.h], [],
        [FROND_MISSING([giflib 5.1], [libgif-dev], [giflib-devel], [giflib])])])
AC_CHECK_HEADERS([ncursesw/curses.h])
AC_CHECK_MEMBERS([struct stat.st_mtimespec])

# Only `make check` and `make bench` need these, and they say so if they are missing.
PKG_CHECK_MODULES([TEST], [cmocka vterm libsixel], [have_tests=yes], [have_tests=no
    AC_MSG_WARN([cmocka, libvterm or libsixel is missing, so make check will not run])])
AM_CONDITIONAL([HAVE_TESTS], [test $have_tests = yes])

# FROND_KERNEL(NAME, FLAGS): build that kernel if the compiler can, to be chosen at run time.
AC_DEFUN([FROND_KERNEL], [
    AC_MSG_CHECKING([whether $CC builds for $1])
    saved_CFLAGS=$CFLAGS
    CFLAGS="$CFLAGS $2"
    AC_LINK_IFELSE([AC_LANG_PROGRAM([], [[return __builtin_cpu_supports("avx2");]])],
        [have_$1=yes; AC_DEFINE([HAVE_$1], [1], [Whether the $1 kernel is built.])], [have_$1=no])
    CFLAGS=$saved_CFLAGS
    AC_MSG_RESULT([$have_$1])
    AC_SUBST([$1_CFLAGS], ["$2"])
    AM_CONDITIONAL([HAVE_$1], [test $have_$1 = yes])])
FROND_KERNEL([AVX2], [-mavx2])
FROND_KERNEL([AVX512], [-mavx512f -mavx512dq])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
