#include "core/mechanism/elements/keys.h"

#include "core/format/limits.h"
#include "core/math/geometry/angles.h"

namespace lw {
namespace {

/// From 0 to 1 as `s` goes from 0 to 1.
Progress unit_move(Law law, double s) {
    if (law == Law::Cycloidal) {
        const Vec2 phase = direction(full_turn * s);
        return {s - phase.y / full_turn, 1 - phase.x, full_turn * phase.y};
    }
    if (law == Law::Polynomial) {
        return {s * s * s * (10 - 15 * s + 6 * s * s), 30 * s * s * (1 - s) * (1 - s),
                60 * s * (1 - s) * (1 - 2 * s)};
    }
    return {s, 1, 0};
}

} // namespace

Progress progress_at(const Driver& driver, double time) {
    const std::vector<Key>& keys = driver.keys;
    if (keys.empty()) {
        return {};
    }
    if (keys.size() == 1 || time < keys.front().time || time > keys.back().time) {
        return {time < keys.front().time ? keys.front().travel : keys.back().travel};
    }
    const auto to = std::partition_point(keys.begin() + 1, keys.end() - 1,
                                         [&](const Key& key) { return key.time <= time; });
    const Key& from = *(to - 1);
    const double span = to->time - from.time;
    const double rise = to->travel - from.travel;
    const Progress share = unit_move(driver.law, (time - from.time) / span);
    return {from.travel + rise * share.travel, rise * share.speed / span,
            rise * share.acceleration / (span * span)};
}

double last_key_time(const Mechanism& mechanism) {
    double last = 0;
    for (const Driver& driver : mechanism.drivers) {
        last = std::max(last, driver.keys.empty() ? 0 : driver.keys.back().time);
    }
    return last;
}

void set_key(Driver& driver, Key key) {
    std::vector<Key>& keys = driver.keys;
    if (keys.empty() && key.time > 0) {
        keys.push_back({});
    }
    const auto place = std::ranges::lower_bound(keys, key.time, {}, &Key::time);
    if (place != keys.end() && place->time == key.time) {
        *place = key;
    } else if (keys.size() < limits::keys) {
        keys.insert(place, key);
    }
}

} // namespace lw
