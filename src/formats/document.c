/* Builds a document from the rows that a reader finds. document_view.c chooses its view. */
#include "formats/document.h"

#include <math.h>
#include <stddef.h>
#include <string.h>

#include "base/number.h"
#include "base/util.h"
#include "system/weights.h"

void document_init(Document *document)
{
    /* The arrays of maps and citations come last. They are large and as yet unused, so they are not
     * cleared. */
    memset(document, 0, offsetof(Document, system.maps));
    document->citations.count = 0;
    document->view = (View){.centre = {"0", "0"}, .span = 1};
    document->system.head.dims = 2;
}

bool document_add_row(Document *document, const double *numbers, int count, const char *label,
                      int line, Error *error)
{
    System *system = &document->system;
    Map map = {0};
    bool good = true;
    for (int column = 0; column < count && good; column++) {
        /* The sign is not checked, as document_settle_weights deals with negative weights. */
        good = map_accepts(system->head.dims, column, fabs(numbers[column]), error);
        map_set(&map, system->head.dims, column, numbers[column]);
    }
    text_clean(map.label, sizeof map.label, label, strlen(label));
    if (map.p < 0 && !document->warning.text[0])
        error_at(&document->warning, line,
                 "a weight is negative; the weights were read by Fractint's rule");
    if (good && system_insert(system, system->count, &map, error))
        return true;
    error->line = line;
    return false;
}

static bool has_negative_weight(const System *system)
{
    for (int i = 0; i < system->count; i++)
        if (system->maps[i].p < 0)
            return true;
    return false;
}

/* Replaces each weight with the chance that Fractint would pick the map. Fractint draws a number
 * from [0, 1) and takes the first map whose running sum of weights reaches the number, or else the
 * last map. So the weights 0.5, -0.2, 0.4, 0.1 become 0.5, 0, 0.2, 0.3. */
static void use_fractint_chances(System *system)
{
    double sum = 0;
    double taken = 0; /* the part of [0, 1) that goes to earlier maps */
    for (int i = 0; i < system->count; i++) {
        sum = number_add(sum, system->maps[i].p);
        const bool is_last = i == system->count - 1;
        const double reached = is_last ? 1 : clamp(sum, taken, 1);
        system->maps[i].p = number_add(reached, -taken);
        taken = reached;
    }
}

void document_settle_weights(Document *document, bool weighted)
{
    System *system = &document->system;
    if (!weighted) {
        system_weigh_by_area(system);
        error_set(&document->warning,
                  "no weights were given, so they were taken from the maps' areas");
    }
    if (has_negative_weight(system))
        use_fractint_chances(system);
}

int document_limit(const Document *document)
{
    return max_int(document->system.head.julia.limit, document->raised_limit);
}
