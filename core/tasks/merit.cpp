#include "core/tasks/merit.h"

#include "core/math/overloaded.h"

namespace lw {

double reach_of(const Dyad& dyad, Vec2 centre) {
    const auto anchor =
        Overloaded{[](Vec2 pin) { return pin; }, [](const Line& guide) { return guide.origin; }};
    return std::visit(
        [&](const auto& typed) {
            return std::sqrt(squared_norm(anchor(typed.fixed) - centre) + squared_norm(anchor(typed.moving)));
        },
        dyad);
}

void sort_by_reach(std::vector<Dyad>& dyads, Vec2 centre) {
    std::stable_sort(dyads.begin(), dyads.end(),
                     [&](const Dyad& a, const Dyad& b) { return reach_of(a, centre) < reach_of(b, centre); });
}

double shape_merit(const FourBar& linkage, const TaskExtent& task) {
    constexpr double per_slider = 0.6;
    constexpr double comfortable_reach = 5;  // task sizes
    constexpr double comfortable_link = 0.8; // task sizes
    double merit = 1;
    double shortest = comfortable_link * task.size;
    for (const DyadEnd end : {DyadEnd::Fixed, DyadEnd::Moving}) {
        const std::optional<Vec2> first = pivot(linkage.driver, end);
        const std::optional<Vec2> second = pivot(linkage.follower, end);
        merit *= (first ? 1 : per_slider) * (second ? 1 : per_slider);
        if (first && second) {
            shortest = std::min(shortest, distance(*first, *second));
        }
    }
    for (const Dyad* dyad : {&linkage.driver, &linkage.follower}) {
        const double reach = reach_of(*dyad, task.centre) / (comfortable_reach * task.size);
        merit /= 1 + reach * reach;
        if (const auto* link = std::get_if<RRDyad>(dyad)) {
            shortest = std::min(shortest, link->length);
        }
    }
    return merit * std::lerp(0.02, 1.0, shortest / (comfortable_link * task.size));
}

double drive_merit(double least_transmission_sine, bool crank) {
    constexpr double ample = 0.87; // 60°
    constexpr double without_crank = 0.65;
    return std::lerp(0.02, 1.0, std::min(least_transmission_sine / ample, 1.0)) * (crank ? 1 : without_crank);
}

double usability_merit(const Linkage& linkage, double task_size) {
    constexpr double halving_error = 0.01; // task sizes
    const double error = linkage.verdict.defect == Defect::None ? linkage.error.rms / task_size : 0;
    return drive_merit(std::sin(linkage.verdict.min_transmission), linkage.type.driver == Swing::Crank) /
           (1 + error / halving_error);
}

void rank(std::vector<Linkage>& linkages, const std::function<double(const Linkage&)>& merit) {
    // As floats, so that rounding does not decide between equals.
    std::stable_sort(linkages.begin(), linkages.end(), [&](const Linkage& a, const Linkage& b) {
        return a.verdict.defect != b.verdict.defect
                   ? a.verdict.defect < b.verdict.defect
                   : static_cast<float>(merit(a)) > static_cast<float>(merit(b));
    });
}

void rank(std::vector<Linkage>& linkages, const TaskExtent& task) {
    rank(linkages, [&](const Linkage& linkage) {
        return shape_merit(linkage.four_bar(), task) * usability_merit(linkage, task.size);
    });
}

} // namespace lw
