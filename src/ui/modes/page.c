#include "ui/modes/page.h"

#include "base/util.h"
#include "formats/write/report.h"
#include "term/keys.h"

void page_open(Explorer *x, char *text)
{
    free(x->page.text);
    x->page.text = text;
    x->page.top = 0;
    if (text)
        x->mode = MODE_PAGE;
    else
        explorer_refuse(x, "out of memory");
}

size_t page_line(const char *text, int width)
{
    const char *at = text;
    while (*at && *at != '\n' && (width > 0 || *at == PAGE_ACCENT))
        width -= text_next(&at) != PAGE_ACCENT;
    return (size_t)(at - text) + (*at == '\n');
}

int page_lines(const Explorer *x)
{
    int lines = 0;
    for (const char *at = x->page.text; *at; at += page_line(at, x->layout.status.width))
        lines++;
    return lines;
}

void page_key(Explorer *x, int key)
{
    const int height = x->layout.status.y, last = max_int(page_lines(x) - height, 0);
    int top = min_int(x->page.top, last);
    if (key == K_DOWN || key == 'j' || key == K_UP || key == 'k')
        top += key == K_DOWN || key == 'j' ? 1 : -1;
    else if (key == K_PAGE_DOWN || key == K_PAGE_UP || (key == ' ' && top < last))
        top += key == K_PAGE_UP ? -height : height;
    else if (key == K_HOME || key == K_END)
        top = key == K_HOME ? 0 : last;
    else
        x->mode = MODE_EXPLORE;
    x->page.top = clamp_int(top, 0, last);
}

void page_info(Explorer *x, int unused)
{
    (void)unused;
    Buffer out = {0};
    buffer_print(&out, "%cThis place, as options%c\n", PAGE_ACCENT, PAGE_ACCENT);
    report_place(&out, &x->document.view, x->document.system.head.dims);
    buffer_print(&out, "\n\n%c", PAGE_ACCENT);
    report_write(&out, &x->document, x->scene, &x->fault);
    page_open(x, buffer_take(&out));
}
