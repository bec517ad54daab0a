#include "formats/paths.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/percent.h"

void paths_expand(const char *typed, char path[PATH_SIZE])
{
    const char *home = strncmp(typed, "~/", 2) == 0 ? getenv("HOME") : NULL;
    snprintf(path, PATH_SIZE, "%s%s", home ? home : "", typed + (home != NULL));
}

/* Takes off the shell's quotes and backslashes. */
static void unquote(char *text)
{
    char *out = text, quote = '\0';
    for (const char *at = text; *at; at++) {
        if (*at == quote || (!quote && (*at == '\'' || *at == '"')))
            quote = (char)(quote ? '\0' : *at);
        else
            *out++ = *(at += *at == '\\' && !quote && at[1]);
    }
    *out = '\0';
}

static void decode_url(char *text)
{
    const char *host = text + strlen("file://");
    const char *path = host + strcspn(host, "/");
    memmove(text, path, strlen(path) + 1);
    percent_decode(text);
}

/* A path from another machine counts too, so that it gets a message and does not run as keys. */
static bool starts_as_path(const char *text)
{
    text += strspn(text, "'\"");
    const char *slash = text + (*text == '~' ? 1 : strspn(text, "."));
    return (*slash == '/' && slash[1] != '/' && slash[1] != '*') ||
           strncmp(text, "file://", 7) == 0 ||
           (isalpha((unsigned char)text[0]) && strncmp(text + 1, ":\\", 2) == 0);
}

bool paths_from_paste(const char *text, char path[PATH_SIZE])
{
    char line[PATH_SIZE];
    text += strspn(text, " ");
    size_t length = strcspn(text, "\r\n");
    if (length >= sizeof line || text[length + strspn(text + length, " \r\n")])
        return false;
    while (length > 0 && text[length - 1] == ' ')
        length--;
    snprintf(line, sizeof line, "%.*s", (int)length, text);
    paths_expand(line, path);
    if (!file_would_replace(path)) {
        unquote(line);
        if (strncmp(line, "file://", 7) == 0)
            decode_url(line);
        paths_expand(line, path);
    }
    return starts_as_path(text) || (strpbrk(line, "./") && file_would_replace(path));
}
