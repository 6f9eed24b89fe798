#include "tests/support/generators.h"

#include "core/families/generator/generator_kinematics.h"

namespace lw::test {

Generator random_generator(Space space, Random& random) {
    Generator generator{space};
    for (const auto link : each_link) {
        generator.lengths.*link =
            space == Space::Spherical ? 0 : random.between(space == Space::Spatial ? -2 : 0.5, 3);
        generator.twists.*link = space == Space::Planar ? 0 : radians(random.between(15, 165));
    }
    generator.input_offset = space == Space::Spatial ? random.between(-1, 1) : 0;
    return generator;
}

Generator random_crank(Space space, Random& random) {
    for (;;) {
        const GeneratorKinematics kinematics(random_generator(space, random));
        if (kinematics.movable() && kinematics.branches()[0].closed() &&
            kinematics.min_transmission(0, {0, full_turn}) > radians(20)) {
            return kinematics.generator();
        }
    }
}

std::vector<FunctionPoint> points_from(const Generator& generator, std::size_t count) {
    const GeneratorKinematics kinematics(generator);
    std::vector<FunctionPoint> points;
    for (std::size_t i = 0; i < count; ++i) {
        const double fraction = static_cast<double>(i) / static_cast<double>(count);
        FunctionPoint point{0.2 + 1.6 * fraction + 0.4 * fraction * fraction};
        point.output = wrap_near(kinematics.output_at(kinematics.branches()[0], point.input),
                                 points.empty() ? 0 : points.back().output);
        if (generator.space == Space::Spatial) {
            point.slide = kinematics.slide_at(point.input, point.output);
        }
        points.push_back(point);
    }
    return points;
}

double loop_misfit(const Generator& generator, const std::array<Dual, 4>& joints) {
    using Transform = std::array<std::array<double, 4>, 4>;
    constexpr Transform identity{{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
    Transform product = identity;
    for (std::size_t i = 0; i < joints.size(); ++i) {
        const double c = std::cos(joints[i].primal);
        const double s = std::sin(joints[i].primal);
        const double lambda = std::cos(generator.twists.*each_link[i]);
        const double mu = std::sin(generator.twists.*each_link[i]);
        const double a = generator.lengths.*each_link[i];
        const Transform step{{{c, -lambda * s, mu * s, a * c},
                              {s, lambda * c, -mu * c, a * s},
                              {0, mu, lambda, joints[i].dual},
                              {0, 0, 0, 1}}};
        Transform next{};
        for (std::size_t entry = 0; entry < 64; ++entry) {
            next[entry / 16][entry / 4 % 4] +=
                product[entry / 16][entry % 4] * step[entry % 4][entry / 4 % 4];
        }
        product = next;
    }
    double sum = 0;
    for (std::size_t entry = 0; entry < 16; ++entry) {
        sum += std::abs(product[entry / 4][entry % 4] - identity[entry / 4][entry % 4]);
    }
    return sum;
}

} // namespace lw::test
