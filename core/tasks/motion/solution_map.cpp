#include "core/tasks/motion/solution_map.h"

#include "core/tasks/motion/space/space_task.h"

namespace lw {

std::optional<SolutionMap> solution_map(const Solution& solution, std::size_t side) {
    constexpr double longest_step = 0.1; // where the partner leaps
    const std::optional<PivotChoice> choice = pivot_choice(solution);
    std::vector<PairJudge::Pins> walked;
    std::vector<double> along;
    for (const std::vector<Vec3>& part : choice ? choice->curve : std::vector<std::vector<Vec3>>{}) {
        for (const Vec3& point : part) {
            walked.push_back(choice->judge.pins_at(point));
            const double step =
                &point == part.data()
                    ? 0
                    : std::min(choice->judge.gap_between(walked.back(), walked[walked.size() - 2]),
                               longest_step);
            along.push_back(along.empty() ? 0 : along.back() + step);
        }
    }
    if (walked.size() < 2) {
        return std::nullopt;
    }
    SolutionMap map{choice->judge, {}, {}};
    for (std::size_t i = 0; i < side; ++i) {
        const double wanted = along.back() * (static_cast<double>(i) + 0.5) / static_cast<double>(side);
        const auto after = static_cast<std::size_t>(
            std::upper_bound(along.begin() + 1, along.end() - 1, wanted) - along.begin());
        const Vec3& from = walked[after - 1].fixed;
        const Vec3 fixed = from + Interval{along[after - 1], along[after]}.fraction_of(wanted) *
                                      (walked[after].fixed - from);
        map.dyads.push_back(choice->judge.pins_at(choice->judge.on_sphere() ? unit(fixed) : fixed));
    }
    map.cells.reserve(side * side);
    for (const PairJudge::Pins& follower : map.dyads) {
        for (const PairJudge::Pins& driver : map.dyads) {
            map.cells.push_back(choice->judge.judge(driver, follower));
        }
    }
    return map;
}

std::optional<PivotChoice> pivot_choice(const Solution& solution) {
    if (const auto* space = solution.find<SpaceMotionDetails>(); space != nullptr && space->judge) {
        return PivotChoice{*space->judge, space->curves.value_or(SphereCurves{}).centre, space->picked_axis};
    }
    const auto* planar = solution.find<PlanarMotionDetails>();
    if (planar == nullptr || !planar->judge) {
        return std::nullopt;
    }
    PivotChoice choice{*planar->judge};
    for (std::size_t part = 0; planar->curves && part < planar->curves->centre.size(); ++part) {
        std::ranges::transform(planar->curves->centre[part], std::back_inserter(choice.curve.emplace_back()),
                               [](Vec2 point) { return in_plane(point); });
    }
    if (const auto* link = !planar->picked.empty() && planar->picked[0]
                               ? std::get_if<RRDyad>(&*planar->picked[0])
                               : nullptr) {
        choice.held = in_plane(link->fixed);
    }
    return choice;
}

} // namespace lw
