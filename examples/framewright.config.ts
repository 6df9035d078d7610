export default { firstDesign: "kinetic-type" };
