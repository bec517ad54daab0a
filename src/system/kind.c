#include "system/kind.h"

#include <string.h>

#include "base/util.h"

static const KindRules *const RULES[] = {
    [KIND_IFS] = &IFS_RULES,
    [KIND_BARS] = &BARS_RULES,
    [KIND_JULIA] = &JULIA_RULES,
};
_Static_assert(COUNT(RULES) == KIND_COUNT, "each kind needs its rules");

const KindRules *kind_rules(const System *system)
{
    return RULES[system->head.kind];
}

int kind_axes(const System *system)
{
    return min_int(kind_rules(system)->axes, system->head.dims);
}

const char *kind_saved_name(const System *system)
{
    return system->head.kind == KIND_IFS ? "" : kind_rules(system)->name;
}

bool kind_parse(const char *name, Heading *head)
{
    for (int i = 0; i < KIND_COUNT; i++) {
        if (strcmp(name, RULES[i]->name) == 0) {
            head->kind = (Kind)i;
            return true;
        }
    }
    return false;
}

bool kind_adopt(System *system)
{
    if (kind_rules(system)->adopt(system))
        return true;
    system->head.kind = KIND_IFS;
    IFS_RULES.adopt(system);
    return false;
}
