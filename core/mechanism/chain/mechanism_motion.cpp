#include "core/mechanism/chain/mechanism_motion.h"

#include "core/mechanism/sampling.h"

namespace lw {
namespace {

/// Turns a chain's states into postures in the design's units.
class PostureBuilder {
public:
    PostureBuilder(const Mechanism& mechanism, Chain chain, std::optional<ChainPath> path)
        : chain_(std::move(chain)), path_(std::move(path)), joints_(standardised(mechanism).joints),
          output_(mechanism.output_joint()), rod_(push_rod(mechanism)),
          input_unit_(chain_.unit_of(mechanism.driver)) {}

    Branch branch() const {
        if (!path_) {
            return {{0, 0}, BranchEnd::Unbounded, BranchEnd::Unbounded};
        }
        Branch branch = path_->branch;
        branch.inputs = {input_unit_ * branch.inputs.low, input_unit_ * branch.inputs.high};
        for (double& input : branch.change_points) {
            input *= input_unit_;
        }
        return branch;
    }

    std::vector<Posture> postures_at(std::span<const double> inputs, const std::stop_token& stop = {}) const {
        std::vector<Posture> postures;
        if (!path_) {
            Placement placement;
            chain_.place(chain_.assembled(), placement);
            postures.assign(inputs.size(), placed(placement));
            return postures;
        }
        postures.reserve(inputs.size());
        PathCursor cursor(chain_, *path_);
        for (const double input : inputs) {
            if (stop.stop_requested() && postures.size() > 1) {
                break;
            }
            cursor.go_to(input / input_unit_);
            Posture& posture = postures.emplace_back(placed(cursor.solved().placement()));
            posture.input = input;
            add_rates(cursor, posture);
        }
        return postures;
    }

private:
    Posture placed(const Placement& placement) const {
        Posture posture{.links = chain_.displacements(placement)};
        if (rod_) {
            const Joint& output = joints_[*output_];
            const Vec2 vertex = posture.position_of(joints_[rod_->near]);
            const Vec2 normal = output.type == JointType::Prismatic ? perp(flat(output.axis))
                                                                    : unit(flat(output.point) - vertex);
            posture.transmission = TransmissionAngle::between(
                in_plane(vertex), in_plane(unit(posture.position_of(joints_[rod_->far]) - vertex)),
                in_plane(normal));
        }
        return posture;
    }

    void add_rates(const PathCursor& cursor, Posture& posture) const {
        constexpr double unbounded = 1e4;
        const ChainState& state = cursor.state();
        const std::size_t column = chain_.joints()[*output_].travel_column();
        posture.output = chain_.unit_of(output_) * cursor.travel(column);
        if (largest_magnitude(state.velocity) > unbounded) {
            return;
        }
        const double per_input = 1 / input_unit_;
        const auto in_world = [&](const Twist& twist, double factor) {
            return factor *
                   Twist{twist.spin, chain_.size() * twist.drift - cross(twist.spin, chain_.origin())};
        };
        posture.link_rates.reserve(posture.links.size());
        for (const BodyRates& rates : cursor.solved().link_rates()) {
            posture.link_rates.push_back(
                {in_world(rates.twist, per_input), in_world(rates.change, per_input * per_input)});
        }
        posture.rates = {chain_.unit_of(output_) * per_input * state.velocity[column],
                         chain_.unit_of(output_) * per_input * per_input * state.acceleration[column]};
    }

    Chain chain_;
    std::optional<ChainPath> path_;
    std::vector<Joint> joints_;
    std::optional<std::size_t> output_;
    std::optional<PushRod> rod_;
    double input_unit_;
};

} // namespace

Motion motion_along(const Mechanism& mechanism, Chain chain, std::optional<ChainPath> path, int steps,
                    const std::stop_token& stop) {
    const bool moves = path.has_value();
    const auto poser = std::make_shared<const PostureBuilder>(mechanism, std::move(chain), std::move(path));
    const Branch branch = poser->branch();
    std::vector<double> inputs;
    const int count = moves ? steps : 1;
    for (int step = 0; step <= count; ++step) {
        inputs.push_back(evenly_along(branch, static_cast<double>(step) / count));
    }
    Motion motion{.resting = branch.inputs.clamp(0), .has_transmission = moves && push_rod(mechanism)};
    motion.take(standardised(mechanism));
    motion.runs.push_back({branch, poser->postures_at(inputs, stop)});
    motion.posture_on = [poser](std::size_t /*run*/, double input) {
        return std::move(poser->postures_at({&input, 1}).front());
    };
    if (!stop.stop_requested()) {
        sample_runs(motion, count);
    }
    return motion;
}

} // namespace lw
