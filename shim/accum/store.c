#include "accum/store.h"

void store_fill(Store *store, Color color) {
    store->has_values = false;
    store->background = color;
    store->pending = pending_nothing(box_of(store->size));
    precision_note_reset(&store->precision);
}

Pending store_terms(const Store *store) {
    Pending terms = store->pending;
    if (!store->has_values)
        pending_absorb(&terms, store->background);
    return terms;
}

Outcome store_fold(Store *store, Resources *resources) {
    if (pending_is_nothing(&store->pending))
        return DONE;
    Pending terms = store_terms(store);
    if (box_equals(terms.box, box_of(store->size)) && terms.scale == 0 && terms.count == 0) {
        for (int i = 0; i < 4; i++)
            terms.bias.channel[i] = value_within(terms.bias.channel[i], pending_limit(&terms));
        store_fill(store, terms.bias);
        return DONE;
    }
    Outcome outcome = store->backend->apply(store, resources, &terms);
    if (outcome == DONE) {
        store->has_values = true;
        store->pending = pending_nothing(terms.box);
    }
    return outcome;
}
