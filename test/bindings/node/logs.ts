export const HEADER = "time,member,instrument,event,order_id,side,price,qty\n";

/** One order's life on OTP, with no reject finding. */
export const cleanLog = (
  day = "2025-06-02",
  member = "M1",
) => `${HEADER}${day}T10:00:00,${member},OTP,new,1,buy,27000,100
${day}T10:00:01,${member},OTP,fill,1,,27000,30
${day}T10:00:02,${member},OTP,modify,1,,,120
${day}T10:00:03,${member},OTP,cancel,1,,,
`;

export const OFF_TICK = "2025-06-02T10:01:00,M1,OTP,new,2,buy,27063,100\n";
export const UNREADABLE = "2025-06-02T10:02:00,M1,OTP,new,3,buy,cheap,100\n";
