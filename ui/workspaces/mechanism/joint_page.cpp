#include "core/tasks/sketch/sketching.h"
#include "core/text/tr.h"
#include "render/qt_text.h"
#include "ui/panels/buttons.h"
#include "ui/workspaces/mechanism/sketch_page.h"

#include <QBoxLayout>
#include <QCoreApplication>

namespace lw {
namespace {

using JointFields = FieldsOf<SketchTask>;

bool lies_flat(const Mechanism& mechanism) {
    const auto is_flat = [](const Joint& joint) {
        const bool pin = joint.type == JointType::Revolute && flat(joint.axis) == Vec2{} && joint.axis.z > 0;
        return joint.point.z == 0 && (pin || (joint.type == JointType::Prismatic && joint.axis.z == 0));
    };
    return std::all_of(mechanism.joints.begin(), mechanism.joints.end(), is_flat) &&
           std::all_of(mechanism.tracers.begin(), mechanism.tracers.end(),
                       [](const Tracer& tracer) { return tracer.point.z == 0; });
}

class JointPage final : public SketchPage {
    Q_DECLARE_TR_FUNCTIONS(lw::JointPage)

public:
    explicit JointPage(const Sketcher& sketcher) : SketchPage(sketcher) {
        const auto value = [this](std::size_t row, int column) {
            return row < row_count() ? std::optional(coordinate(mechanism().joints[row].point, column))
                                     : std::nullopt;
        };
        const auto set = [this](std::size_t row, int column, double typed) {
            edit(tr("Edit joint"), [&](Mechanism& sketch) {
                Vec3 to = sketch.joints[row].point;
                coordinate(to, column) = typed;
                if (!sketch.is_planar()) {
                    sketch.joints[row].point = to;
                } else {
                    move_point(sketch, flat(sketch.joints[row].point), flat(to), 0);
                }
            });
        };
        const auto name = [this](std::size_t row) {
            return row < row_count()
                       ? qt(mechanism().joint_name(row) + ": ") + qt(mechanism().joints[row].letter())
                       : QString();
        };
        build_with_form(tr("Joint"), "joints", {value, set, name}, tr("Delete the joint"))
            ->insertWidget(0, icon_button("add", tr("Add a joint"), this, [this] { add(); }));
        add_kind_fields();
        add_axis_fields();
        add_role_fields();
    }

    void add_handles(const View& /*view*/, std::vector<Handle>& handles) override {
        const auto shown = std::make_shared<const Mechanism>(sketcher().as_shown());
        for (std::size_t i = 0; i < shown->joints.size() && shown->is_planar(); ++i) {
            const Joint& joint = shown->joints[i];
            handles.push_back(
                point_handle(shown, i, flat(joint.point),
                             tr("Joint %1, between %2 and %3. Drag to move it.")
                                 .arg(qt(shown->joint_name(i)), qt(shown->link_name(joint.first)),
                                      qt(shown->link_name(joint.second)))));
        }
    }

    void remove_selected() override {
        remove_row(tr("Delete joint"), [](Design& design, std::size_t row) {
            edit_sketch(std::get<SketchTask>(design.task),
                        [&](Mechanism& sketch) { remove_joint(sketch, row); });
        });
    }

private:
    std::size_t row_count() const override { return mechanism().joints.size(); }
    std::vector<NumberTable::Column> columns() const override { return point_columns(); }

    /// The selected joint. The form's rows are hidden while there is none.
    auto& joint_in(auto& sketch) const { return sketch.joints.at(selected().value_or(0)); }

    void only_for(const std::function<bool(const Joint&, bool in_space)>& test) {
        form().only_if([this, test](const Task&) {
            return selected() && test(joint_in(mechanism()), !mechanism().is_planar());
        });
    }

    void add_kind_fields() {
        const auto get = [this](const Task& edited) {
            return static_cast<int>(joint_in(std::get<SketchTask>(edited).mechanism).type);
        };
        const auto set = [this](Task& edited, int index) {
            edit_sketch(std::get<SketchTask>(edited),
                        [&](Mechanism& sketch) { change_type(sketch, static_cast<JointType>(index)); });
        };
        only_for([](const Joint&, bool in_space) { return !in_space; });
        form().add_choice(tr("Type"), "planar_type", {tr("R: pin"), tr("P: slider")}, get, set);
        only_for([](const Joint&, bool in_space) { return in_space; });
        form().add_choice(tr("Type"), "type",
                          {tr("R: revolute"), tr("P: prismatic"), tr("C: cylindrical"), tr("H: helical"),
                           tr("U: universal"), tr("S: spherical")},
                          get, set);
        only_for([](const Joint&, bool) { return true; });
        for (const auto end : {&Joint::first, &Joint::second}) {
            add_name_field(
                end == &Joint::first ? tr("First link") : tr("Second link"),
                end == &Joint::first ? "first_link" : "second_link",
                [this, end](std::size_t row) { return mechanism().joints[row].*end; },
                [end](Mechanism& sketch, std::size_t row, const std::string& link) {
                    sketch.joints[row].*end = sketch.link_named(link);
                });
        }
    }

    void add_axis_fields() {
        const auto numbers = [this](Vec3 Joint::*axis, int count) {
            std::vector<FormPage::Number> fields;
            fields.reserve(count);
            for (int i = 0; i < count; ++i) {
                fields.push_back(JointFields::number([this, axis, i](auto& sketch) -> auto& {
                    auto& vector = joint_in(sketch.mechanism).*axis;
                    return i == 0 ? vector.x : i == 1 ? vector.y : vector.z;
                }));
            }
            return fields;
        };
        only_for([](const Joint& joint, bool in_space) {
            return !in_space && joint.type == JointType::Prismatic;
        });
        form().add_numbers(tr("Along"), "along", numbers(&Joint::axis, 2));
        only_for(
            [](const Joint& joint, bool in_space) { return in_space && joint.type != JointType::Spherical; });
        form().add_numbers(tr("Axis"), "axis", numbers(&Joint::axis, 3));
        only_for([](const Joint& joint, bool) { return joint.type == JointType::Universal; });
        form().add_numbers(tr("Axis 2"), "second_axis", numbers(&Joint::axis2, 3));
        only_for([](const Joint& joint, bool) { return joint.type == JointType::Helical; });
        form().add_numbers(tr("Pitch, %1"), "pitch", {JointFields::number([this](auto& sketch) -> auto& {
                               return joint_in(sketch.mechanism).pitch;
                           })});
    }

    void add_role_fields() {
        form().only_if([this](const Task&) { return selected() && sketcher().can_be_fitted(); });
        form().add_flag(
            tr("Hold it here in a fit"), [this](const Task&) { return joint_in(mechanism()).is_held; },
            [this](Task& edited, bool on) { joint_in(std::get<SketchTask>(edited).mechanism).is_held = on; });
        only_for([](const Joint& joint, bool) { return has_travel(joint.type); });
        const auto add_role = [this](const QString& label, auto get,
                                     std::optional<std::size_t> Mechanism::*role) {
            form().add_flag(
                label, [this, get](const Task&) { return std::invoke(get, mechanism()) == selected(); },
                [this, role](Task& edited, bool on) {
                    edit_sketch(std::get<SketchTask>(edited),
                                [&](Mechanism& sketch) { sketch.*role = on ? selected() : std::nullopt; });
                });
        };
        add_role(tr("It is the driver"), &Mechanism::driver, &Mechanism::driver);
        add_role(tr("It is the output"), &Mechanism::output_joint, &Mechanism::output);
        form().only_if([this](const Task&) { return mechanism().loads.empty() && lies_flat(mechanism()); });
        form().add_flag(
            tr("The mechanism is spatial"), [this](const Task&) { return !mechanism().is_planar(); },
            [](Task& edited, bool on) {
                std::get<SketchTask>(edited).mechanism.space = on ? Space::Spatial : Space::Planar;
            });
    }

    void change_type(Mechanism& sketch, JointType type) const {
        Joint& joint = joint_in(sketch);
        joint.type = type;
        if (sketch.is_planar()) {
            joint.axis = type == JointType::Prismatic ? Vec3{1, 0, 0} : Vec3{0, 0, 1};
        }
        joint.axis2 = type == JointType::Universal ? unit(cross(Vec3{0, 0, 1}, joint.axis)) : Joint{}.axis2;
        joint.pitch = type == JointType::Helical ? 10 / millimetres_in(document().design().unit) : 0;
    }

    /// On from the last one, with a new link, so that a chain is typed in order.
    void add() {
        if (row_count() >= limits::joints) {
            emit document().refused(tr("A sketch holds at most %1 joints.").arg(limits::joints));
            return;
        }
        edit(tr("Add joint"), [&](Mechanism& sketch) {
            Joint joint{JointType::Revolute, ground_link, sketch.add_link("link")};
            if (!sketch.joints.empty()) {
                joint.first = sketch.joints.back().second;
                joint.point =
                    sketch.joints.back().point + Vec3{50 / millimetres_in(document().design().unit), 0, 0};
            }
            sketch.driver = sketch.joints.empty() ? 0 : sketch.driver;
            sketch.joints.push_back(std::move(joint));
        });
        show_row(row_count() - 1);
    }
};

} // namespace

SketchPage* make_joint_page(const Sketcher& sketcher) {
    return new JointPage(sketcher);
}

} // namespace lw
