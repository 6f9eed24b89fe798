#pragma once

#include "ui/workspaces/task_page.h"

class QFormLayout;
class QLabel;
class QLineEdit;
class QScrollArea;

namespace lw {

/// A page of labelled fields. What is typed goes through the design file's own checks, and a refusal is shown
/// under the fields.
class FormPage : public TaskPage {
    Q_OBJECT

public:
    using Applies = std::function<bool(const Task&)>;

    /// How one number is read from a task and written to it. Nothing stands for an empty field.
    struct Number {
        std::function<std::optional<double>(const Task&)> get;
        std::function<void(Task&, std::optional<double>)> set;
        QString if_empty{}; ///< What leaving it empty means. Without this it must be filled.
    };

    void refresh() override;
    void remove_selected() override {}

    /// For a form that shares a page: it takes what its rows need, and insists on at most so many lines.
    void fit_height(int lines = 8);

protected:
    explicit FormPage(Document& document);

    /// Rows added from now on are shown only while this holds.
    void only_if(Applies applies) { applies_ = std::move(applies); }

    /// The label is a name, and after a comma its units, where "%1" becomes the unit of length, and "%2" what
    /// `unit_for` gives.
    void add_numbers(const QString& label, const QString& name, const std::vector<Number>& numbers,
                     std::function<std::string()> unit_for = {});
    void add_choice(const QString& label, const QString& name, const QStringList& items,
                    const std::function<int(const Task&)>& get, const std::function<void(Task&, int)>& set);
    void add_flag(const QString& label, const std::function<bool(const Task&)>& get,
                  const std::function<void(Task&, bool)>& set);
    void add_text(const QString& label, const QString& name, const std::function<QString(const Task&)>& get,
                  const std::function<void(QLineEdit&)>& typed);

    /// False, and nothing changes, if the task would be unsound.
    bool try_edit(const QString& label, const std::function<void(Task&)>& change);

private:
    struct Row {
        QWidget* field;
        QString label;
        Applies applies;
        std::function<void(const Task&)> show;
        bool shown = true;
        std::function<std::string()> unit_for{};
    };

    void add_row(const QString& label, QWidget* field, std::function<void(const Task&)> show);
    void complain(const QString& text);

    QFormLayout* form_;
    QScrollArea* area_;
    QLabel* error_label_;
    Applies applies_;
    std::vector<Row> rows_;
};

/// Fields for a task of one kind, from a function that gives a reference to the value in it.
template <class Kind>
struct FieldsOf {
    static FormPage::Number number(const auto& place, const QString& if_empty = {}) {
        return field(place, false, if_empty);
    }
    static FormPage::Number angle(const auto& place, const QString& if_empty = {}) {
        return field(place, true, if_empty);
    }

    static FormPage::Number field(const auto& place, bool is_angle, const QString& if_empty) {
        const auto get = [=](const Task& task) {
            const std::optional<double> value = place(std::get<Kind>(task));
            return value && is_angle ? std::optional(degrees(*value)) : value;
        };
        const auto set = [=](Task& task, std::optional<double> value) {
            auto& stored = place(std::get<Kind>(task));
            stored = {};
            if (value) {
                stored = is_angle ? radians(*value) : *value;
            }
        };
        return {get, set, if_empty};
    }

    static FormPage::Applies when(const auto& test) {
        return [=](const Task& task) { return test(std::get<Kind>(task)); };
    }
};

} // namespace lw
