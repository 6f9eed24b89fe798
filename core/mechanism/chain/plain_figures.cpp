#include "core/mechanism/chain/plain_figures.h"

#include "core/math/geometry/geometry.h"
#include "core/mechanism/chain/chain.h"

#include <algorithm>

namespace lw {
namespace {

Vec2 skew_of(const Mechanism& mechanism, const std::array<std::size_t, 4>& corners) {
    const auto at = [&](std::size_t corner) { return flat(mechanism.joints[corners[corner]].point); };
    return at(0) - at(1) + at(2) - at(3);
}

/// Of the middle pin, from the line through the others.
double offset_in(const Mechanism& mechanism, const std::array<std::size_t, 3>& pins) {
    const auto at = [&](std::size_t pin) { return flat(mechanism.joints[pins[pin]].point); };
    return cross(unit(at(2) - at(0)), at(1) - at(0));
}

/// The pins of a link, in order along its longest span.
std::vector<std::size_t> pins_on(const Mechanism& mechanism, LinkId link) {
    std::vector<std::size_t> pins;
    Box box;
    for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
        if (mechanism.joints[i].type == JointType::Revolute && mechanism.joints[i].joins(link)) {
            pins.push_back(i);
            box.include(flat(mechanism.joints[i].point));
        }
    }
    const auto along = box.size().x > box.size().y ? &Vec3::x : &Vec3::y;
    std::stable_sort(pins.begin(), pins.end(), [&](std::size_t a, std::size_t b) {
        return mechanism.joints[a].point.*along < mechanism.joints[b].point.*along;
    });
    return pins;
}

/// Each loop of four links that has these two pins of `link` as its lowest pin and the next.
std::vector<std::array<std::size_t, 4>> loops_through(const Mechanism& mechanism, LinkId link,
                                                      std::size_t first, std::size_t second) {
    std::vector<std::array<std::size_t, 4>> loops;
    const LinkId before = mechanism.joints[first].other_than(link);
    const LinkId after = mechanism.joints[second].other_than(link);
    for (const std::size_t third : pins_on(mechanism, after)) {
        for (const std::size_t fourth : pins_on(mechanism, before)) {
            const LinkId opposite = mechanism.joints[third].other_than(after);
            if (first < std::min(second, third) && second < fourth && before != after && opposite != link &&
                opposite == mechanism.joints[fourth].other_than(before)) {
                loops.push_back({first, second, third, fourth});
            }
        }
    }
    return loops;
}

} // namespace

PlainFigures::PlainFigures(const Mechanism& mechanism, double within, bool with_lines) {
    const auto apart = [&](std::size_t a, std::size_t b) {
        return distance(mechanism.joints[a].point, mechanism.joints[b].point) > 10 * within;
    };
    for (const LinkId link : mechanism.is_planar() ? Chain(mechanism).links() : std::vector<LinkId>{}) {
        const std::vector<std::size_t> pins = pins_on(mechanism, link);
        for (const std::size_t pin : pins) {
            if (const std::array line{pins.front(), pin, pins.back()};
                with_lines && apart(pin, pins.front()) && apart(pin, pins.back()) &&
                std::abs(offset_in(mechanism, line)) < 3 * within) {
                lines_.push_back(line);
            }
            for (const std::size_t next : pins) {
                std::ranges::copy_if(pin < next ? loops_through(mechanism, link, pin, next)
                                                : decltype(parallelograms_){},
                                     std::back_inserter(parallelograms_), [&](const auto& loop) {
                                         return norm(skew_of(mechanism, loop)) < 6 * within &&
                                                apart(pin, next) && apart(pin, loop[3]);
                                     });
            }
        }
    }
}

std::vector<double> PlainFigures::misfits(const Mechanism& mechanism) const {
    std::vector<double> all;
    for (const auto& corners : parallelograms_) {
        all.insert(all.end(), {skew_of(mechanism, corners).x, skew_of(mechanism, corners).y});
    }
    for (const auto& pins : lines_) {
        all.push_back(offset_in(mechanism, pins));
    }
    return all;
}

} // namespace lw
