#include "core/mechanism/chain/mechanism_motion.h"

#include "core/dynamics/statics.h"
#include "core/mechanism/branch_measures.h"
#include "core/mechanism/runs.h"

namespace lw {
namespace {

/// Turns a chain's states into postures in the design's units.
class Poser {
public:
    Poser(SketchTask task, Chain chain, std::optional<ChainPath> path)
        : task_(std::move(task)), chain_(std::move(chain)), path_(std::move(path)),
          mechanism_(task_.mechanism()), output_(task_.output_joint()), rod_(push_rod(task_)),
          input_unit_(unit_of(task_.driver)) {}

    const Mechanism& mechanism() const { return mechanism_; }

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
            if (!task_.loads.empty() && posture.rates) {
                posture.statics = statics_of(mechanism_, posture, task_.loads);
            }
        }
        return postures;
    }

private:
    double unit_of(std::optional<std::size_t> joint) const {
        return joint && chain_.pairs()[*joint].travel == Travel::Slide ? chain_.size() : 1;
    }

    Posture placed(const Placement& placement) const {
        Posture posture{.displacements = chain_.displacements(placement)};
        posture.tracers.reserve(task_.tracers.size());
        for (std::size_t i = 0; i < task_.tracers.size(); ++i) {
            posture.tracers.push_back(
                posture.displacements[mechanism_.tracers[i].link].to_world(task_.tracers[i].point));
        }
        // With no tracer, the path shown is that of a joint on the output.
        const std::size_t joint = rod_ ? rod_->near : task_.joints.size() / 2;
        const LinkId body =
            task_.tracers.empty() ? mechanism_.joints[joint].second : mechanism_.tracers[0].link;
        posture.traced = task_.tracers.empty()
                             ? posture.displacements[body].to_world(task_.joints[joint].point)
                             : posture.tracers[0];
        if (task_.in_space) {
            add_places(posture);
            return posture;
        }
        posture.links.reserve(placement.links.size());
        for (const Pose3& link : posture.displacements) {
            posture.links.push_back({flat(link.position), Rotation::toward(flat(link.rotation.x))});
        }
        posture.body = {flat(posture.traced), posture.links[body].angle};
        if (rod_) {
            posture.transmission = transmission(*rod_, posture);
        }
        return posture;
    }

    void add_places(Posture& posture) const {
        for (std::size_t i = 0; i < task_.joints.size(); ++i) {
            const Chain::Pair& pair = chain_.pairs()[i];
            const Pose3& first = posture.displacements[pair.first];
            const Pose3& second = posture.displacements[pair.second];
            posture.places.push_back({first.rotation(pair.axis), first.to_world(task_.joints[i].point),
                                      second.to_world(task_.joints[i].point), second.rotation(pair.axis2)});
        }
    }

    TransmissionAngle transmission(const PushRod& rod, const Posture& posture) const {
        const auto place = [&](std::size_t i) {
            return posture.links[mechanism_.joints[i].second].to_world(mechanism_.joints[i].point);
        };
        const Joint& output = mechanism_.joints[*output_];
        const Vec2 vertex = place(rod.near);
        const Vec2 first = unit(place(rod.far) - vertex);
        const Vec2 normal =
            output.type == JointType::Prismatic ? perp(output.axis) : unit(output.point - vertex);
        return TransmissionAngle::between(vertex, first, normal);
    }

    void add_rates(const PathCursor& cursor, Posture& posture) const {
        constexpr double unbounded = 1e4;
        const ChainState& state = cursor.state();
        const std::size_t column = chain_.pairs()[*output_].travel_column();
        posture.output = unit_of(output_) * cursor.travel(column);
        if (largest_magnitude(state.velocity) > unbounded) {
            return;
        }
        const double per_input = 1 / input_unit_;
        const auto in_world = [&](const Twist& twist, double factor) {
            return factor *
                   Twist{twist.spin, chain_.size() * twist.drift - cross(twist.spin, chain_.origin())};
        };
        posture.link_rates.reserve(chain_.link_count());
        for (const BodyRates& rates : cursor.solved().link_rates()) {
            posture.link_rates.push_back(
                {in_world(rates.twist, per_input), in_world(rates.change, per_input * per_input)});
        }
        posture.rates = {unit_of(output_) * per_input * state.velocity[column],
                         unit_of(output_) * per_input * per_input * state.acceleration[column]};
    }

    SketchTask task_;
    Chain chain_;
    std::optional<ChainPath> path_;
    Mechanism mechanism_;
    std::optional<std::size_t> output_;
    std::optional<PushRod> rod_;
    double input_unit_;
};

} // namespace

Motion motion_of(const SketchTask& task, Chain chain, std::optional<ChainPath> path, int steps,
                 const std::stop_token& stop) {
    const bool moves = path.has_value();
    const auto poser = std::make_shared<const Poser>(task, std::move(chain), std::move(path));
    const Branch branch = poser->branch();
    const std::optional<std::size_t> output = task.output_joint();
    Motion motion{.mechanism = poser->mechanism(),
                  .input_travel = task.input_travel(),
                  .output_travel = output ? task.travel_at(*output) : Travel::Turn,
                  .resting = branch.inputs.clamp(0),
                  .has_transmission = moves && push_rod(task)};
    std::vector<double> inputs;
    const int count = moves ? steps : 1;
    for (int step = 0; step <= count; ++step) {
        inputs.push_back(evenly_along(branch, static_cast<double>(step) / count));
    }
    motion.runs.push_back({branch, poser->postures_at(inputs, stop)});
    motion.posture_on = [poser](std::size_t /*run*/, double input) {
        return std::move(poser->postures_at({&input, 1}).front());
    };
    if (!stop.stop_requested()) {
        fill_in_quick_stretches(motion, 0);
    }
    measure_strokes(motion);
    return motion;
}

std::optional<double> time_ratio(const Motion& motion) {
    const std::vector<Posture>& samples = motion.shown_run().samples;
    const auto rises = [](const Posture& posture) {
        return posture.rates.value_or(Rates{}).velocity > 1e-12;
    };
    std::vector<double> reversals;
    for (std::size_t i = 1; i < samples.size() && motion.shown_branch().closed(); ++i) {
        // The last sample is the first again, and must not differ from it by rounding.
        if (const bool rising = rises(samples[i % (samples.size() - 1)]); rising != rises(samples[i - 1])) {
            Interval between{samples[i - 1].input, samples[i].input};
            for (int round = 0; round < 24; ++round) {
                (rises(motion.at(between.middle())) == rising ? between.high : between.low) =
                    between.middle();
            }
            reversals.push_back(between.middle());
        }
    }
    if (reversals.size() != 2) {
        return std::nullopt;
    }
    const double stroke = reversals[1] - reversals[0];
    const double other = motion.shown_branch().inputs.length() - stroke;
    return std::max(stroke, other) / std::min(stroke, other);
}

} // namespace lw
