#include "core/mechanism/chain/posture_builder.h"

namespace lw {

PostureBuilder::PostureBuilder(const Mechanism& mechanism, Chain chain)
    : chain_(std::move(chain)), joints_(standardised(mechanism).joints), output_(mechanism.output_joint()),
      rod_(push_rod(mechanism)) {}

Posture PostureBuilder::placed(const Placement& placement) const {
    Posture posture{.links = chain_.displacements(placement), .travels = std::vector<double>(joints_.size())};
    if (rod_) {
        const Joint& output = joints_[*output_];
        const Vec2 vertex = posture.position_of(joints_[rod_->near]);
        const Vec2 normal =
            output.type == JointType::Prismatic ? perp(flat(output.axis)) : unit(flat(output.point) - vertex);
        posture.transmission = TransmissionAngle::between(
            in_plane(vertex), in_plane(unit(posture.position_of(joints_[rod_->far]) - vertex)),
            in_plane(normal));
    }
    return posture;
}

Posture PostureBuilder::assembled() const {
    Placement placement;
    chain_.place(chain_.assembled(), placement);
    return placed(placement);
}

void PostureBuilder::set_travels(Posture& posture, const auto& travel_of) const {
    for (std::size_t i = 0; i < joints_.size(); ++i) {
        posture.travels[i] = chain_.unit_of(i) * travel_of(chain_.joints()[i].travel_column());
    }
    posture.output = posture.travels[*output_];
}

Posture PostureBuilder::posture_of(const DrivenChain& solved, const ChainState& state,
                                   double input_unit) const {
    constexpr double unbounded = 1e4;
    Posture posture = placed(solved.placement());
    posture.input = input_unit * state.input;
    set_travels(posture, [&](std::size_t column) { return state.at.travel[column]; });
    if (largest_magnitude(state.velocity) > unbounded) {
        return posture;
    }
    const double per_input = 1 / input_unit;
    const auto in_world = [&](const Twist& twist, double factor) {
        return factor * Twist{twist.spin, chain_.size() * twist.drift - cross(twist.spin, chain_.origin())};
    };
    posture.link_rates.reserve(posture.links.size());
    for (const BodyRates& rates : solved.link_rates()) {
        posture.link_rates.push_back(
            {in_world(rates.twist, per_input), in_world(rates.change, per_input * per_input)});
    }
    const std::size_t column = chain_.joints()[*output_].travel_column();
    posture.rates = {chain_.unit_of(output_) * per_input * state.velocity[column],
                     chain_.unit_of(output_) * per_input * per_input * state.acceleration[column]};
    return posture;
}

Posture PostureBuilder::posture_on(PathCursor& cursor, double input, double input_unit) const {
    cursor.go_to(input / input_unit);
    Posture posture = posture_of(cursor.solved(), cursor.state(), input_unit);
    posture.input = input;
    set_travels(posture, [&](std::size_t column) { return cursor.travel(column); });
    return posture;
}

} // namespace lw
