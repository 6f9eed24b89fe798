#pragma once

#include "ui/workspaces/limits_page.h"

namespace lw {

/// y = f(x) with its ranges and spacing.
class FormulaPage final : public FormPage {
    Q_OBJECT

public:
    explicit FormulaPage(Document& document);

private:
    void take_formula(QLineEdit& edit);
};

/// The family, the objective, the dial zeros and what is held.
class MethodPage final : public FormPage {
    Q_OBJECT

public:
    explicit MethodPage(Document& document);
};

/// The requirements and the manufacturing tolerance.
class FunctionLimitsPage final : public RequirementsForm {
    Q_OBJECT

public:
    explicit FunctionLimitsPage(Document& document);
};

/// Replaces a formula by its points, so that they can be edited one by one.
void turn_into_points(FunctionTask& task);

} // namespace lw
