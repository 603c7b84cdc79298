"""What steel and concrete members both say about lengths and second-order effects."""

from periksa.messages import Message

IN_ANALYSIS = Message("The forces already include second-order effects, as the project file says.")
NO_SWAY = Message("Moments are amplified for the member's own curvature; sway (P-Delta) is taken as negligible.")
NO_LENGTHS = Message(
    "The unbraced length is unknown without the member's joints. Export the joint coordinates and frame"
    " connectivity, or set the lengths under [[members]]."
)
