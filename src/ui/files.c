#include "ui/files.h"

#include <string.h>
#include <sys/stat.h>

#include "base/util.h"
#include "formats/paths.h"
#include "formats/write/export.h"
#include "formats/write/save.h"
#include "ui/modes/picker.h"
#include "ui/modes/prompt.h"

enum { EXPORT_SIDE = 1600 };

static void refuse_path(Explorer *x, const char *why)
{
    char text[sizeof x->message];
    snprintf(text, sizeof text, "%.100s: %.380s", path_base(x->path), why);
    dialog_refuse(x, text);
}

/* A pipe or a device could hang the explorer, or write over it. */
static bool is_special(const char *path)
{
    struct stat status;
    return strcmp(path, "-") == 0 || (stat(path, &status) == 0 && !file_would_replace(path));
}

static bool take_path(Explorer *x, const char *typed)
{
    paths_expand(typed, x->path);
    const bool special = is_special(x->path);
    if (special)
        dialog_refuse(x, "that is not an ordinary file; Tab lists what a folder holds");
    return !special;
}

static bool offer_file(Explorer *x, Error *error)
{
    Collection collection;
    if (!collection_open(&collection, x->path, error))
        return false;
    picker_offer(x, &collection, path_base(x->path), true);
    return true;
}

static void open_typed(Explorer *x)
{
    Error error;
    char dropped[PATH_SIZE];
    const char *typed = x->dialog.line.text;
    if (take_path(x, paths_from_paste(typed, dropped) ? dropped : typed) && !offer_file(x, &error))
        refuse_path(x, error.text);
}

void files_open(Explorer *x, int unused)
{
    (void)unused;
    dialog_prompt(x, "Open:", "", true, open_typed);
}

void files_presets(Explorer *x, int unused)
{
    (void)unused;
    Collection collection;
    collection_presets(&collection);
    picker_offer(x, &collection, "Presets", true);
}

void files_entries(Explorer *x, int unused)
{
    (void)unused;
    Error error;
    memcpy(x->path, x->document.source.path, sizeof x->path);
    if (!x->path[0])
        explorer_say(x, "this system is not from a collection; o opens one");
    else if (!offer_file(x, &error))
        explorer_warn(x, path_base(x->path), &error);
}

void files_paste(Explorer *x, Text text)
{
    Collection collection;
    Error error;
    if (paths_from_paste(text.bytes, x->path)) {
        text_free(&text);
        if (is_special(x->path))
            explorer_refuse(x, "the pasted path is not an ordinary file");
        else if (!offer_file(x, &error))
            explorer_warn(x, path_base(x->path), &error);
    } else if (collection_adopt(&collection, text, "pasted", &error)) {
        picker_offer(x, &collection, "pasted text", false);
    } else {
        explorer_warn(x, "pasted text", &error);
    }
}

static bool write_entry(Explorer *x, const char *verb)
{
    Error error;
    const bool good = save_write(&x->document, x->path, false, &error);
    if (!good) {
        explorer_warn(x, path_base(x->path), &error);
    } else if (save_suits_fractint(&x->document.system, &error)) {
        explorer_say(x, "%s %s", verb, path_base(x->path));
    } else {
        explorer_say(x, "%s %s. %s", verb, path_base(x->path), error.text);
        x->alarming = true;
    }
    return good;
}

static void save_now(Explorer *x)
{
    const uint64_t stamp = x->document.source.stamp;
    if (!write_entry(x, "saved"))
        return;
    save_adopt(&x->document, x->path);
    explorer_saved(x, stamp);
}

/* A copy elsewhere leaves the document with its own file. */
static void copy_now(Explorer *x)
{
    const SaveEffect effect = save_effect(&x->document, x->path);
    if (effect == SAVE_OWN || effect == SAVE_CHANGED)
        save_now(x);
    else
        write_entry(x, "exported");
}

static void save_with_leave(Explorer *x, void (*then)(Explorer *x))
{
    const char *file = path_base(x->path), *name = x->document.system.head.name;
    switch (save_effect(&x->document, x->path)) {
    case SAVE_CHANGED:
        dialog_ask(x, then, "%.40s has changed on disk. Replace its %.20s anyway?", file, name);
        break;
    case SAVE_ADD:
        dialog_ask(x, then, "%.40s exists. Add %.20s to it?", file, name);
        break;
    case SAVE_REPLACE:
        dialog_ask(x, then, "%.40s exists. Replace its entry %.20s?", file, name);
        break;
    case SAVE_FOREIGN:
        dialog_ask(x, then, "%.40s exists. Replace it?", file);
        break;
    default:
        then(x);
    }
}

static void save_typed(Explorer *x)
{
    if (!take_path(x, x->dialog.line.text))
        return;
    const size_t length = strlen(x->path);
    if (!strchr(path_base(x->path), '.') && !file_would_replace(x->path))
        snprintf(x->path + length, sizeof x->path - length, ".ifs");
    const Format *format = format_of_path(x->path);
    if (format && format->write &&
        (format->binary || save_effect(&x->document, x->path) != SAVE_REFUSED))
        refuse_path(x, "s saves .ifs files; e exports other formats");
    else
        save_with_leave(x, save_now);
}

static void prompt_for_file(Explorer *x, const char *label, const char *extension,
                            void (*then)(Explorer *x))
{
    char name[NAME_SIZE + 8];
    snprintf(name, sizeof name, "%s%s", x->document.system.head.name, extension);
    for (char *slash; (slash = strchr(name, '/'));)
        *slash = '_';
    dialog_prompt(x, label, name, true, then);
}

void files_save(Explorer *x, int ask)
{
    memcpy(x->path, x->document.source.path, sizeof x->path);
    if (ask || !x->path[0])
        prompt_for_file(x, "Save as:", ".ifs", save_typed);
    else
        save_with_leave(x, save_now);
}

/* Reads "FILE [WxH]" into x->path and a job for the present view. Without a size, a picture takes
 * the shape of the one on screen. */
static const Format *plan_export(Explorer *x, Export *job)
{
    char typed[PATH_SIZE];
    memcpy(typed, x->dialog.line.text, sizeof typed);
    char *size = format_of_path(typed) ? NULL : strrchr(typed, ' ');
    if (size)
        *size++ = '\0';
    const Format *format = format_of_path(typed);
    if (!format)
        dialog_refuse(
            x, "end the name with .png .svg .csv .ifs .ans .txt or .pfm; a size is like 300x400");
    if (!format || !take_path(x, typed))
        return NULL;
    const double ratio = explorer_ratio(x);
    *job = (Export){&x->document, x->scene, explorer_shot(x), x->style};
    job->shot.points = 0;
    job->shot.width =
        format->in_cells ? x->layout.picture.width : (int)ceil(EXPORT_SIDE * lesser(ratio, 1));
    job->shot.height =
        format->in_cells ? x->layout.picture.height : (int)ceil(EXPORT_SIDE / greater(ratio, 1));
    Error error;
    if (size && size[0] &&
        !format_parse_size(format, size, &job->shot.width, &job->shot.height, &error)) {
        dialog_refuse(x, error.text);
        return NULL;
    }
    return format;
}

static void export_now(Explorer *x)
{
    Export job;
    Error error = x->fault;
    const Format *format = plan_export(x, &job);
    if (!format)
        return;
    /* A fitted view is fitted again to a picture of another shape. */
    const View view = x->document.view;
    const double ratio =
        job.shot.width * (format->in_cells ? x->style.cell_aspect : 1) / job.shot.height;
    if (x->scene && !x->document.placed && fabs(ratio / explorer_ratio(x) - 1) > 0.01)
        view_fit(&x->document.view, x->camera.box, ratio);
    job.shot.view = x->document.view;
    x->exporting = true;
    const bool good = x->scene && export_to(x->path, format, &job, &error);
    x->exporting = false;
    x->document.view = view;
    if (good)
        explorer_say(x, "exported %s", path_base(x->path));
    else
        explorer_warn(x, path_base(x->path), &error);
}

static void export_typed(Explorer *x)
{
    Export job;
    const Format *format = plan_export(x, &job);
    if (format && !format->write)
        save_with_leave(x, copy_now);
    else if (format && file_would_replace(x->path))
        dialog_ask(x, export_now, "%.40s exists. Replace it?", path_base(x->path));
    else if (format)
        export_now(x);
}

void files_export(Explorer *x, int unused)
{
    (void)unused;
    prompt_for_file(x, "Export to:", ".png", export_typed);
    explorer_say(x, ".png .svg .csv .ifs .ans .txt .pfm; a size may follow: big.png 4000x3000");
}
