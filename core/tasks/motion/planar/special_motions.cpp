#include "core/tasks/motion/planar/special_motions.h"

#include "core/families/four_bar/dyad_kinematics.h"
#include "core/math/tolerances.h"
#include "core/tasks/motion/planar/dyad_equations.h"
#include "core/tasks/motion/planar/loci.h"
#include "core/text/tr.h"

namespace lw {
namespace {

/// Misfits below this, in task sizes, are rounding of the arithmetic rather than of the table.
constexpr double exact_misfit = 1e-8;

std::optional<SpecialMotion> fixed_pole(std::span<const Pose2> poses, double size) {
    const Vec2 in_body = least_moving_point(poses);
    const Polyline path = positions_of(in_body, poses);
    const double misfit = spread(path) / size;
    if (poses.size() < 3 || misfit > tolerance::table) {
        return std::nullopt;
    }
    const Vec2 pole = centroid(path);
    SpecialMotion motion{
        tr("The body only turns about one fixed pole, {}, so a single pin at that point is enough. Any link "
           "from that pole to the body is a dyad, and two such links form a rigid bracket.",
           format_point(pole, decimals_for(size, 4))),
        {},
        misfit < exact_misfit};
    constexpr int arms = 4;
    const double arm = std::max(norm(in_body), size);
    for (int i = 0; i < arms; ++i) {
        const Vec2 outward = rotated(unit(-in_body), full_turn * i / arms);
        motion.members.emplace_back(RRDyad{pole, in_body + arm * outward, arm});
    }
    return motion;
}

/// Trammel motion has one circle of sliders for all its poses, and its inverse one circle of blocks.
std::optional<SpecialMotion> rolling_circles(DyadEnd pinned, std::span<const Pose2> poses, double size) {
    const std::vector<Pose2> three =
        items_at<Pose2>({poses.begin(), poses.end()}, well_spread(poses, 3, size));
    const std::optional<SliderCircle> locus = slider_circle(pinned, three, size);
    const Circle* circle = locus ? std::get_if<Circle>(&*locus) : nullptr;
    if (circle == nullptr) {
        return std::nullopt;
    }
    const TaskFrame frame = TaskFrame::of_origins(poses, size);
    const DyadEquations equations(three, frame);
    SpecialMotion motion;
    const double scale = std::min(size, spread(positions_of(least_moving_point(poses), poses)));
    const auto add = [&](DyadEnd given, const Homogeneous<3>& point) {
        const std::optional<Dyad> dyad =
            dyad_of(equations.complete(given, point, {0, 0, 1}), frame, poses, size);
        const double misfit = dyad ? dyad_error(*dyad, poses, size) / scale : infinity;
        if (dyad) {
            motion.members.push_back(*dyad);
        }
        motion.exact = motion.exact && misfit < exact_misfit;
        return misfit < tolerance::table;
    };
    if (!add(pinned, frame.lift(pinned, circle->centre))) {
        return std::nullopt;
    }
    constexpr int directions = 72;
    for (int i = 0; i < directions; ++i) {
        const Vec2 normal = direction(pi * i / directions);
        if (!add(opposite(pinned), {normal.x, normal.y, 0})) {
            return std::nullopt;
        }
    }
    (pinned == DyadEnd::Moving ? motion.loci.slider_circle : motion.loci.block_circle) = *circle;
    const std::string centre = format_point(circle->centre, decimals_for(size, 4));
    motion.explanation =
        pinned == DyadEnd::Moving
            ? tr("This is trammel motion: every point of a circle on the body moves in a straight "
                 "line and can be "
                 "a slider. The circle's centre, {} on the body, can be a crank pin.",
                 centre)
            : tr("This is inverse trammel (Oldham) motion: every point of a fixed circle can carry "
                 "a swinging "
                 "block. The circle's centre, {}, can be a crank's pivot.",
                 centre);
    return motion;
}

} // namespace

std::optional<SpecialMotion> special_motion(std::span<const Pose2> poses, double size) {
    std::optional<SpecialMotion> motion = fixed_pole(poses, size);
    for (const DyadEnd pinned : {DyadEnd::Moving, DyadEnd::Fixed}) {
        if (!motion && poses.size() > 3) {
            motion = rolling_circles(pinned, poses, size);
        }
    }
    return motion;
}

} // namespace lw
