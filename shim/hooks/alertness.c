#include "hooks/alertness.h"

#include "base/settings.h"

_Atomic Alertness alertness;

Alertness alertness_from_settings(void) {
    Mode mode = settings()->mode;
    Alertness first = mode == MODE_OFF ? SWITCHED_OFF : mode == MODE_ALWAYS ? AWAKE : ASLEEP;
    atomic_compare_exchange_strong(&alertness, &(Alertness){SETTINGS_UNREAD}, first);
    return alertness;
}
