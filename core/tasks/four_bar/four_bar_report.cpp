#include "core/math/overloaded.h"
#include "core/report/linkage_result.h"
#include "core/tasks/four_bar/four_bar_task.h"
#include "core/tasks/task_report.h"
#include "core/text/tr.h"

namespace lw {
namespace {

/// By each dimension that the family has. `per_length` and `per_twist` turn radians into degrees.
Json rates_json(const DimensionRates& rates, Space space, double per_length, double per_twist) {
    Json object = Json::object();
    if (space != Space::Spherical) {
        object["lengths"] = to_json(rates.lengths.times(per_length));
    }
    if (space != Space::Planar) {
        object["twists"] = to_json(rates.twists.times(per_twist));
    }
    return object;
}

Json posture_json(const FourBarPosture& posture, const FourBarTask& task) {
    Json object{{"input", tidy_degrees(posture.input)},
                {"output", degrees(posture.output)},
                {"coupler", degrees(posture.coupler)},
                {"transmission", degrees(posture.transmission.primal)},
                {"branch", posture.side}};
    object["tracer"] = std::visit([](const auto& point) { return to_json(point); }, posture.tracer);
    if (posture.joints) {
        object["joint_angles"] = list_of(*posture.joints, [](Dual joint) { return degrees(joint.primal); });
    }
    if (posture.slide && posture.joints) {
        object["slide"] = *posture.slide;
        object["joint_slides"] = list_of(*posture.joints, [](Dual joint) { return joint.dual; });
        object["transmission_dual"] = posture.transmission.dual;
    }
    if (posture.rates) {
        object["rate"] = posture.rates->velocity;
        object["acceleration"] = posture.rates->acceleration;
    }
    if (posture.rates && task.space == Space::Planar) {
        object["tracer_rate"] = to_json(posture.rates->tracer_velocity);
        object["tracer_acceleration"] = to_json(posture.rates->tracer_acceleration);
    }
    if (const std::optional<Sensitivity>& rates = posture.sensitivity) {
        object["sensitivity"] = rates_json(rates->output, task.space, degrees(1), 1);
        object["output_band"] = degrees(worst_case(rates->output, task.tolerance));
        if (posture.slide) {
            object["slide_sensitivity"] = rates_json(rates->slide, task.space, 1, radians(1));
            object["slide_band"] = worst_case(rates->slide, task.tolerance);
        }
    }
    if (posture.output_free) {
        object["output_free"] = true;
    }
    return object;
}

/// The last column: an RCCC linkage's slide, or else the traced point.
std::string place_text(const FourBarPosture& posture, Space space, int decimals) {
    if (space == Space::Spatial) {
        return posture.slide ? format_decimal(*posture.slide, decimals) : "unbounded";
    }
    return std::visit(Overloaded{[&](Vec2 point) { return format_point(point, decimals); },
                                 [](const Vec3& axis) { return format_point(axis, 5); }},
                      posture.tracer);
}

class FourBarScene final : public TaskScene {
public:
    FourBarScene(const FourBarTask& task, const Solved& solved)
        : TaskScene(solved),
          ground_(task.space == Space::Planar ? Box{{0, task.lengths.ground}, {0, 0}} : Box{}) {}

    void draw_backdrop(Stage& /*stage*/, Legend& /*legend*/) const override {}
    void draw_marks(Stage& /*stage*/, const Posture* /*posture*/) const override {}
    Box bounds(const Projector& /*project*/) const override { return ground_; }

private:
    Box ground_;
};

class FourBarReport final : public TaskReport {
public:
    FourBarReport(const FourBarTask& task, const Solved& solved) : TaskReport(solved), task_(task) {}

    void add_result(Json& result) const override {
        const auto& details = solved().solution.get<FourBarDetails>();
        if (const Linkage* linkage = solved().linkage()) {
            add_behaviour(*linkage, result);
            add_mechanism(*linkage, result);
            if (linkage->planar() != nullptr) {
                add_coupler_curve(*linkage->planar(), result);
            }
        }
        result["input_ranges"] = list_of(details.input_ranges, [](Interval range) -> Json {
            return {degrees(range.low), degrees(range.high)};
        });
        result["postures"] = list_of(
            details.postures, [&](const FourBarPosture& posture) { return posture_json(posture, task_); });
    }

    std::string text() const override {
        const auto& details = solved().solution.get<FourBarDetails>();
        std::string text;
        if (const Linkage* linkage = solved().linkage()) {
            text += fmt::format("\n{}\n{}", title(*linkage),
                                facts_text(*linkage, solved().solution.size, solved().unit));
        }
        const Space space = task_.space;
        constexpr auto row = "  {:>10}{:>8}{:>11}{:>11}{:>14}{:>11}{:>14}  {}\n";
        if (!details.postures.empty()) {
            text += "\nPostures, with the output's rate in rad/rad and its acceleration in rad/rad²\n" +
                    fmt::format(row, "input", "branch", "output", "coupler", "transmission", "rate",
                                "acceleration", space == Space::Spatial ? "slide" : "tracer");
        }
        for (const FourBarPosture& posture : details.postures) {
            text += fmt::format(row, format_angle(posture.input, 3), posture.side,
                                format_angle(posture.output, 3), format_angle(posture.coupler, 3),
                                format_angle(posture.transmission.primal, 3),
                                posture.rates ? format_decimal(posture.rates->velocity, 4) : "unbounded",
                                posture.rates ? format_decimal(posture.rates->acceleration, 4) : "unbounded",
                                place_text(posture, space, decimals_for(solved().solution.size)));
        }
        return text + coupler_curve_text(solved().linkage());
    }

    Derivation derivation() const override {
        const Generator generator = task_.generator();
        Derivation steps{
            {tr("Freudenstein's equation"),
             {Prose{tr("The input angle ψ and the output angle φ obey")}, freudenstein(generator.space)}},
            parameters_step(generator)};
        if (generator.space == Space::Planar) {
            std::array lengths = generator.lengths.all();
            std::sort(lengths.begin(), lengths.end());
            steps.push_back(
                {tr("Grashof's rule"),
                 {Prose{tr("The shortest link turns fully if the shortest and the longest link together are "
                           "shorter than the other two together.")},
                  Equation{tr("{} + {} = {}   compared with   {} + {} = {}", format_number(lengths[0]),
                              format_number(lengths[3]), format_number(lengths[0] + lengths[3]),
                              format_number(lengths[1]), format_number(lengths[2]),
                              format_number(lengths[1] + lengths[2]))}}});
        }
        return steps;
    }

    std::vector<SheetTable> tables(int /*decimals*/) const override { return {}; }

    std::vector<Quantity> charts() const override {
        return chart_list({{Quantity::Transmission, true},
                           {Quantity::Slide, task_.space == Space::Spatial},
                           {Quantity::Error, task_.tolerance != Tolerance{}}});
    }

    void add_to(Plot& plot, Quantity quantity) const override {
        add_band(plot, quantity, task_.tolerance);
        if (quantity == Quantity::Error) {
            plot.y = {tr("Error from tolerances"), "°"};
            plot.symbol = "Δφ";
            plot.lines.resize(solved().motion ? 1 : 0);
            for (const BandPoint& point : plot.band) {
                plot.lines.back().push_back({point.at.x, point.half_width});
            }
        }
    }

private:
    const FourBarTask& task_;
};

} // namespace

std::unique_ptr<TaskReport> report_of(const FourBarTask& task, const Solved& solved) {
    return std::make_unique<FourBarReport>(task, solved);
}

std::unique_ptr<TaskScene> scene_of(const FourBarTask& task, const Solved& solved) {
    return std::make_unique<FourBarScene>(task, solved);
}

} // namespace lw
