"""From free cash flows to enterprise value, at a given WACC or from a financing plan, and on to equity value."""
