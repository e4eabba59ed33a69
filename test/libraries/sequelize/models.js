import { DataTypes, Sequelize } from 'sequelize';

export const sequelize = new Sequelize('sqlite::memory:', { define: { timestamps: false, underscored: true } });

export const Setting = sequelize.define('setting', {
  name: { type: DataTypes.STRING, primaryKey: true },
  content: DataTypes.STRING,
});
export const Author = sequelize.define('author', { name: DataTypes.STRING });
export const Book = sequelize.define('book', { title: DataTypes.STRING, stock: DataTypes.INTEGER });
export const Review = sequelize.define('review', { stars: DataTypes.INTEGER });

Author.hasMany(Book);
Book.belongsTo(Author);
Book.hasMany(Review);
Review.belongsTo(Book);
