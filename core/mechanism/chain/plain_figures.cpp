#include "core/mechanism/chain/plain_figures.h"

#include <algorithm>

namespace lw {
namespace {

Vec2 skew_of(const SketchTask& task, const std::array<std::size_t, 4>& corners) {
    const auto at = [&](std::size_t corner) { return flat(task.joints[corners[corner]].point); };
    return at(0) - at(1) + at(2) - at(3);
}

/// Of the middle pin, from the line through the others.
double offset_in(const SketchTask& task, const std::array<std::size_t, 3>& pins) {
    const auto at = [&](std::size_t pin) { return flat(task.joints[pins[pin]].point); };
    return cross(unit(at(2) - at(0)), at(1) - at(0));
}

/// The pins of a link, in order along its longest span.
std::vector<std::size_t> pins_on(const SketchTask& task, const std::string& link) {
    std::vector<std::size_t> pins;
    Box box;
    for (std::size_t i = 0; i < task.joints.size(); ++i) {
        if (task.joints[i].type == JointType::Revolute && task.joints[i].joins(link)) {
            pins.push_back(i);
            box.include(flat(task.joints[i].point));
        }
    }
    const auto along = box.size().x > box.size().y ? &Vec3::x : &Vec3::y;
    std::stable_sort(pins.begin(), pins.end(), [&](std::size_t a, std::size_t b) {
        return task.joints[a].point.*along < task.joints[b].point.*along;
    });
    return pins;
}

/// Each loop of four links that has these two pins of `link` as its lowest pin and the next.
std::vector<std::array<std::size_t, 4>> loops_through(const SketchTask& task, const std::string& link,
                                                      std::size_t first, std::size_t second) {
    std::vector<std::array<std::size_t, 4>> loops;
    const std::string& before = task.joints[first].other_than(link);
    const std::string& after = task.joints[second].other_than(link);
    for (const std::size_t third : pins_on(task, after)) {
        for (const std::size_t fourth : pins_on(task, before)) {
            const std::string& opposite = task.joints[third].other_than(after);
            if (first < std::min(second, third) && second < fourth && before != after && opposite != link &&
                opposite == task.joints[fourth].other_than(before)) {
                loops.push_back({first, second, third, fourth});
            }
        }
    }
    return loops;
}

} // namespace

PlainFigures::PlainFigures(const SketchTask& task, double within, bool with_lines) {
    const auto apart = [&](std::size_t a, std::size_t b) {
        return distance(task.joints[a].point, task.joints[b].point) > 10 * within;
    };
    for (const std::string& link : task.in_space ? std::vector<std::string>{} : task.link_names()) {
        const std::vector<std::size_t> pins = pins_on(task, link);
        for (const std::size_t pin : pins) {
            if (const std::array line{pins.front(), pin, pins.back()};
                with_lines && apart(pin, pins.front()) && apart(pin, pins.back()) &&
                std::abs(offset_in(task, line)) < 3 * within) {
                lines_.push_back(line);
            }
            for (const std::size_t next : pins) {
                std::ranges::copy_if(pin < next ? loops_through(task, link, pin, next)
                                                : decltype(parallelograms_){},
                                     std::back_inserter(parallelograms_), [&](const auto& loop) {
                                         return norm(skew_of(task, loop)) < 6 * within && apart(pin, next) &&
                                                apart(pin, loop[3]);
                                     });
            }
        }
    }
}

std::vector<double> PlainFigures::misfits(const SketchTask& task) const {
    std::vector<double> all;
    for (const auto& corners : parallelograms_) {
        all.insert(all.end(), {skew_of(task, corners).x, skew_of(task, corners).y});
    }
    for (const auto& pins : lines_) {
        all.push_back(offset_in(task, pins));
    }
    return all;
}

} // namespace lw
