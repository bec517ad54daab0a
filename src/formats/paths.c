#include "formats/paths.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/percent.h"

static const char URL_PREFIX[] = "file://";

void paths_expand(const char *typed, char path[PATH_SIZE])
{
    const char *home = getenv("HOME");
    if (home && strncmp(typed, "~/", 2) == 0)
        snprintf(path, PATH_SIZE, "%s%s", home, typed + 1);
    else
        snprintf(path, PATH_SIZE, "%s", typed);
}

/* Removes a shell's quotes and backslashes in place, so that 'a b' and a\ b both become a b. */
static void unquote(char *text)
{
    char *out = text;
    char open_quote = '\0';
    for (const char *at = text; *at; at++) {
        if (*at == open_quote) {
            open_quote = '\0';
        } else if (!open_quote && (*at == '\'' || *at == '"')) {
            open_quote = *at;
        } else {
            if (!open_quote && *at == '\\' && at[1])
                at++;
            *out++ = *at;
        }
    }
    *out = '\0';
}

static bool is_file_url(const char *text)
{
    return strncmp(text, URL_PREFIX, strlen(URL_PREFIX)) == 0;
}

/* Turns "file://host/a%20b" into "/a b", in place. */
static void decode_url(char *text)
{
    const char *host = text + strlen(URL_PREFIX);
    const char *path = host + strcspn(host, "/");
    memmove(text, path, strlen(path) + 1);
    percent_decode(text);
}

/* Whether the text starts with "/", "~/", "./" or "../". A pasted program may also start with a
 * slash, but that slash opens a comment. */
static bool starts_as_unix_path(const char *text)
{
    const char *slash = *text == '~' ? text + 1 : text + strspn(text, ".");
    return slash[0] == '/' && slash[1] != '/' && slash[1] != '*';
}

static bool starts_with_windows_drive(const char *text)
{
    return isalpha((unsigned char)text[0]) && strncmp(text + 1, ":\\", 2) == 0;
}

/* The file need not exist. A path from another machine counts too, so that the user gets a message
 * about it and its letters are not taken as keys. */
static bool starts_as_path(const char *text)
{
    text += strspn(text, "'\"");
    return starts_as_unix_path(text) || is_file_url(text) || starts_with_windows_drive(text);
}

/* Copies the text's first line without its trailing spaces. Returns false if the line is too long,
 * or if anything but spaces and line ends follows it. */
static bool copy_only_line(const char *text, char line[PATH_SIZE])
{
    size_t length = strcspn(text, "\r\n");
    const char *rest = text + length;
    rest += strspn(rest, " \r\n");
    if (length >= PATH_SIZE || *rest)
        return false;
    while (length > 0 && text[length - 1] == ' ')
        length--;
    snprintf(line, PATH_SIZE, "%.*s", (int)length, text);
    return true;
}

bool paths_from_paste(const char *text, char path[PATH_SIZE])
{
    char line[PATH_SIZE];
    text += strspn(text, " ");
    if (!copy_only_line(text, line))
        return false;

    /* A file's real name may hold quotes or backslashes, so the line is first tried as it is. */
    paths_expand(line, path);
    if (!file_would_replace(path)) {
        unquote(line);
        if (is_file_url(line))
            decode_url(line);
        paths_expand(line, path);
    }
    if (starts_as_path(text))
        return true;
    const bool has_dot_or_slash = strpbrk(line, "./") != NULL;
    return has_dot_or_slash && file_would_replace(path);
}
