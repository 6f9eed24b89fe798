#include "tests/support/planted_paths.h"

namespace lw::test {

PlantedPath crank_rocker_path(Random& random) {
    PerLink a;
    const auto cosine_at = [&](double span) {
        return (a.coupler * a.coupler + a.output * a.output - span * span) / (2 * a.coupler * a.output);
    };
    do {
        a = {random.between(1.2, 5), 1, random.between(1, 5), random.between(1, 5)};
    } while (std::max(std::abs(cosine_at(a.ground - 1)), std::abs(cosine_at(a.ground + 1))) >
             std::cos(radians(5)));
    const Vec2 tracer{random.between(-3, 5), random.between(-4, 4)};
    const Pose2 frame{{random.between(-50, 50), random.between(-50, 50)}, random.between(0, full_turn)};
    const double scale = std::exp(random.between(-2, 5));
    const double sense = random.between(0, 1) < 0.5 ? 1 : -1;
    const double mirror = random.between(0, 1) < 0.5 ? 1 : -1;
    std::vector<double> inputs{random.between(0, 10)};
    for (auto count = static_cast<int>(random.between(12, 31)); count > 0; --count) {
        inputs.push_back(inputs.back() + random.between(0.25, 1.75));
    }
    PathTask task{.closed = true};
    for (std::size_t i = 0; i + 1 < inputs.size(); ++i) {
        const Vec2 joint = direction(sense * full_turn * inputs[i] / (inputs.back() - inputs.front()));
        const Vec2 span = Vec2{a.ground, 0} - joint;
        const double angle =
            angle_of(span) + std::acos((a.coupler * a.coupler + squared_norm(span) - a.output * a.output) /
                                       (2 * a.coupler * norm(span)));
        const Vec2 point = joint + rotated(tracer, angle);
        task.points.push_back({in_plane(scale * frame.to_world({point.x, mirror * point.y}))});
    }
    return {{a, tracer}, task};
}

} // namespace lw::test
