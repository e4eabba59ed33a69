<?php

namespace App\Cases;

use App\Entity\Book;
use Doctrine\ORM\EntityManagerInterface;

class SharedByCondition
{
    public function run(EntityManagerInterface $em)
    {
        $books = $em->getRepository(Book::class)->createQueryBuilder('b')
            ->where('b.author = :author')->setParameter('author', 1)->getQuery()->getResult();
        return array_map(fn ($book) => $book->getAuthor()->getName(), $books);
    }
}
