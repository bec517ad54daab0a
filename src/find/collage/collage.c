#include "find/collage/collage.h"

#include <stddef.h>

/* Maps that are nearer than this (see transform_distance) count as the same copy. */
#define SAME_COPY 0.025

/* A change must gain this much, so that rounding cannot make two changes undo each other. */
#define LEAST_GAIN 1e-5

/* The search for the best copy to put in one place of a collage. */
typedef struct {
    Misses misses; /* of the other copies */
    double cost;   /* of the other copies, without their misses */
    double best_total;
    const Copy *best; /* NULL to leave the place empty */
} Vacancy;

static double cost_of_copies(const Collage *collage, int except)
{
    double cost = 0;
    for (int i = 0; i < collage->count; i++)
        if (i != except)
            cost += collage->copies[i].cost;
    return cost;
}

double collage_cost(const Collage *collage)
{
    Misses misses;
    copies_join(collage->copies, collage->count, -1, &misses);
    return misses_mean(&misses, &misses) + cost_of_copies(collage, -1);
}

void collage_remove(Collage *collage, int index)
{
    collage->count--;
    if (index != collage->count)
        collage->copies[index] = collage->copies[collage->count];
}

void collage_of_maps(Fitter *fitter, const MapSet *maps, Collage *collage)
{
    copies_measure(fitter, maps->maps, maps->count, collage->copies);
    collage->count = maps->count;
}

MapSet collage_maps(const Collage *collage)
{
    MapSet maps = {0};
    for (int i = 0; i < collage->count; i++)
        map_set_add(&maps, collage->copies[i].map);
    return maps;
}

void collage_find_uncovered(const Collage *collage, const Fitter *fitter, Uncovered *uncovered)
{
    Misses misses;
    copies_join(collage->copies, collage->count, -1, &misses);
    misses_list(&misses, fitter->target, fitter->rng, uncovered);
}

static void try_copies(Vacancy *vacancy, const Copy *copies, int count)
{
    for (int i = 0; i < count; i++) {
        const double cost = vacancy->cost + copies[i].cost;
        if (cost >= vacancy->best_total)
            continue;
        const double total = cost + misses_mean(&vacancy->misses, &copies[i].misses);
        if (total < vacancy->best_total) {
            vacancy->best_total = total;
            vacancy->best = &copies[i];
        }
    }
}

/* Puts the best copy, or none, at `index`, which may be just past the last copy. Returns whether
 * that changed the collage. */
static bool improve_place(Collage *collage, int index, const Stock *stock, const Collage *fresh)
{
    Vacancy vacancy = {.cost = cost_of_copies(collage, index)};
    copies_join(collage->copies, collage->count, index, &vacancy.misses);
    vacancy.best_total = vacancy.cost + misses_mean(&vacancy.misses, &vacancy.misses);
    try_copies(&vacancy, stock->copies, stock->count);
    try_copies(&vacancy, fresh->copies, fresh->count);
    if (vacancy.best_total >= collage_cost(collage) - LEAST_GAIN)
        return false;

    if (!vacancy.best) {
        collage_remove(collage, index);
        return true;
    }
    collage->copies[index] = *vacancy.best;
    if (index == collage->count)
        collage->count++;
    return true;
}

void collage_improve(Collage *collage, const Stock *stock, const Collage *fresh, int most)
{
    for (bool changed = true; changed;) {
        changed = false;
        while (collage->count < most && improve_place(collage, collage->count, stock, fresh))
            changed = true;
        for (int index = collage->count - 1; index >= 0; index--)
            if (improve_place(collage, index, stock, fresh))
                changed = true;
    }
}

static double cost_alone(const Copy *copy)
{
    return copy->cost + misses_mean(&copy->misses, &copy->misses);
}

/* Returns the index of a copy that is nearly the same, or -1. */
static int find_twin(const Stock *stock, const Copy *copy)
{
    for (int i = 0; i < stock->count; i++)
        if (transform_distance(stock->copies[i].map, copy->map) < SAME_COPY)
            return i;
    return -1;
}

static int make_room(Stock *stock)
{
    if (stock->count < STOCK_SIZE)
        return stock->count++;
    int oldest = 0;
    for (int i = 1; i < STOCK_SIZE; i++)
        if (stock->offered[i] < stock->offered[oldest])
            oldest = i;
    return oldest;
}

static void offer_copy(Stock *stock, const Copy *copy)
{
    const int twin = find_twin(stock, copy);
    const int index = twin >= 0 ? twin : make_room(stock);
    if (twin < 0 || cost_alone(copy) < cost_alone(&stock->copies[twin]))
        stock->copies[index] = *copy;
    stock->offered[index] = ++stock->offers;
}

void stock_offer(Stock *stock, const Collage *collage)
{
    for (int i = 0; i < collage->count; i++)
        if (isfinite(collage->copies[i].cost))
            offer_copy(stock, &collage->copies[i]);
}
